// React offers no way to follow a server render, so the functions that make elements and read contexts are wrapped.
// Templates and unbundled packages get this one copy of React, so all of them are seen.
import type {ComponentType, ReactElement, ReactNode} from 'react';
import {resetCache} from './page-cache.js';
import {loadReactFile} from './react-files.js';
import {createElement, React} from './react.js';

export type Props = Record<string, unknown>;
export type AnyElement = ReactElement<Props, string | ComponentType<Props>>;

export interface ReactWatcher {
  /** Gives the type to render in place of a component. */
  onComponent(type: object): object;
  /** Gives the element, or one to use in its place. */
  onElement(element: AnyElement): AnyElement;
  onContextRead(context: object): void;
}

type Factory = (type: unknown, props: Props | null, ...rest: unknown[]) => AnyElement;

let watcher: ReactWatcher | undefined;

export function setWatcher(next: ReactWatcher | undefined): void {
  watcher = next;
  resetCache(next !== undefined);
}

const isComponent = (type: unknown): type is object => Object(type) === type;

/** A copy of an element that asks for its type each time that React reads it. */
export function withLiveType(element: AnyElement, get: () => unknown): AnyElement {
  const members = {...Object.getOwnPropertyDescriptors(element), type: {get, enumerable: true}};
  return Object.defineProperties({}, members) as AnyElement;
}

function wrapFactory(exports: Record<string, Factory | undefined>, name: string): void {
  const original = exports[name];
  if (!original) return;
  const makeTitle: Factory = (type, props, ...rest) => {
    if (name === 'createElement')
      return original(type, props, titleText(rest.length ? rest : props?.children));
    const joined = {...props, children: titleText(props?.children)};
    // A single text is no static list, which the development runtime would check.
    if (name === 'jsxDEV') return original(type, joined, rest[0], false, ...rest.slice(2));
    return (name === 'jsxs' ? exports.jsx! : original)(type, joined, ...rest);
  };
  exports[name] = (type, props, ...rest) => {
    if (type === 'title') return makeTitle(type, props, ...rest);
    if (watcher)
      return watcher.onElement(
        original(isComponent(type) ? watcher.onComponent(type) : type, props, ...rest),
      );
    // An element that is made at a module's top level, or for `getStaticPages`, is rendered by some later page.
    const element = original(type, props, ...rest);
    return isComponent(type) ? withLiveType(element, () => watcher?.onComponent(type) ?? type) : element;
  };
}

for (const [request, names] of [
  ['react', ['createElement']],
  ['react/jsx-runtime', ['jsx', 'jsxs']],
  ['react/jsx-dev-runtime', ['jsxDEV']],
] as const) {
  for (const name of names) wrapFactory(loadReactFile(request) as Record<string, Factory>, name);
}

const readers = React as unknown as Record<string, ((context: object) => unknown) | undefined>;
for (const name of ['useContext', 'use']) {
  const original = readers[name];
  if (original) readers[name] = (context) => (watcher?.onContextRead(context), original(context));
}

// React renders what `lazy` loads without making an element of it, and it loads that once for all pages.
const {lazy} = React;
Object.assign(React, {
  lazy: (load: () => Promise<{default: ComponentType}>) =>
    lazy(() =>
      load().then((loaded) => {
        const type = loaded?.default;
        return isComponent(type) ? {default: (props: object) => React.createElement(type, props)} : loaded;
      }),
    ),
});

/** An element that calls `read` when React reaches it, and renders `children`. */
export function probe(read: () => void, children?: ReactNode): ReactElement {
  return createElement(Probe, {read}, children);
}

function Probe({read, children}: {read: () => void; children?: ReactNode}): ReactNode {
  read();
  return children;
}

function flatten(children: unknown): unknown[] {
  if (Array.isArray(children)) return children.flatMap(flatten);
  const isFragment = React.isValidElement<{children?: unknown}>(children) && children.type === React.Fragment;
  return isFragment ? flatten(children.props.children) : [children];
}

/** React renders a `<title>` with several children as empty, so they are joined into one text. */
function titleText(children: unknown): unknown {
  const parts = flatten(children).filter(
    (part) => part !== null && part !== undefined && typeof part !== 'boolean',
  );
  return parts.some((part) => typeof part === 'object') ? children : parts.join('');
}
