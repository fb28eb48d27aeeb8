import {createElement, Fragment} from 'react';
import type {ReactNode} from 'react';
import {createRoot, hydrateRoot} from 'react-dom/client';
import type {HydrationOptions, Root} from 'react-dom/client';
import {ownContainer, pageState, whenParsed} from './page.js';
import type {Placed} from './page.js';

export type Mount = (...children: ReactNode[]) => void;

const roots = new WeakMap<Element, Root>();

/** An `onLoad` that puts its children in a React root. A second call updates that root. */
export function mount(find: () => Element, hydrates?: boolean, options?: HydrationOptions): Mount {
  const onLoad: Mount = (...children) => {
    const {prefix, prefixes} = pageState();
    const identifierPrefix = prefixes.get(children[0] as object) ?? prefix ?? options?.identifierPrefix;
    const content = createElement(Fragment, null, ...children);
    whenParsed(() => {
      const container = find();
      if (hydrates && !roots.has(container)) {
        roots.set(container, hydrateRoot(container, content, {...options, identifierPrefix}));
        return;
      }
      const root = roots.get(container) ?? createRoot(container, options);
      roots.set(container, root);
      root.render(content);
    });
  };
  return Object.assign(onLoad, {keepsRoot: true});
}

export function required(container: Element | null, description: string): Element {
  if (container) return container;
  throw new Error(`jsx-page-loader: the page has no ${description}.`);
}

/** The `onLoad` of a `<Module>` that has none. */
export function mountInOwnContainer({index, hydrate}: Placed): Mount {
  return mount(() => required(ownContainer(index), `container for island ${index}`), hydrate);
}
