// Renders the islands that stand in another island's captured content, as part of that island's tree.
import {createElement, Fragment, useId, useLayoutEffect, useRef, useState, useSyncExternalStore} from 'react';
import type {ComponentType, Context, ReactNode} from 'react';
import type {StaticElement} from '../shared/browser/static-elements.js';
import {ownContainer, page} from './page.js';
import type {Island} from './page.js';
import './shown-content.js';
import {run} from './start.js';

interface NestedProps {
  island: Island & {asleep?: {__html: string}};
  container?: StaticElement;
}

/** The members of React's record of a rendered element that show a provider. */
interface Fiber {
  tag: number;
  type: Context<unknown> & {_context?: Context<unknown>};
  memoizedProps: {value: unknown};
  return: Fiber | null;
}

const PROVIDER = 10;

/** React has no public way to list them. */
function contextsAround(container: Element): Map<Context<unknown>, unknown> {
  const found = new Map<Context<unknown>, unknown>();
  const key = Object.keys(container).find((name) => name.startsWith('__reactFiber$'))!;
  for (let fiber = Reflect.get(container, key) as Fiber | null; fiber; fiber = fiber.return) {
    if (fiber.tag !== PROVIDER) continue;
    // In React 18 a provider is an object apart from its context.
    const context = fiber.type._context ?? fiber.type;
    if (!found.has(context)) found.set(context, fiber.memoizedProps.value);
  }
  return found;
}

const never = () => (): void => {};
const toContent = (children: unknown[]): ReactNode =>
  // The key keeps React from taking the elements of a fallback for the island's.
  createElement(Fragment, {key: 'island'}, ...(children as ReactNode[]));

/** Until its time comes the island is plain HTML. If that is the page's own, `nested-root.ts` then hydrates it. */
function Nested({island, container}: NestedProps): ReactNode {
  const node = useRef<Element>(undefined);
  /** Their values as the page was hydrated, until the island is too. */
  const contexts = useRef<Map<Context<unknown>, unknown> | false>(undefined);
  const id = useId();
  const isHydrating = useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
  const [isApart] = useState(isHydrating && island.hydrate && island.when);
  const [Link, setLink] = useState<ComponentType>();
  const [content, setContent] = useState(
    () => !isApart && island.hydrate && island.code && toContent(island.code(island.values, island).slice(1)),
  );

  useLayoutEffect(() => {
    // This runs again when `Suspense` shows the tree again.
    if (isApart) contexts.current ??= contextsAround(node.current!);
    const show = (): void => {
      const [onLoad, ...given] = island.code!(island.values, island);
      if (island.hasOnLoad && !onLoad.find?.().contains(node.current!)) return run(island);
      const next = toContent(given);
      island.rerun = show;
      if (contexts.current) page.hydrateNested!(node.current!, id, contexts.current, next, setLink);
      contexts.current = false;
      setContent(next);
    };
    if (content) island.rerun = show;
    else if (island.code) show();
    else return island.wake!(island, show, node.current);
    return undefined;
    // oxlint-disable-next-line exhaustive-deps -- The island never changes, and wakes once.
  }, []);

  if (!container) return content;
  const props = {...container.props};
  if (content && !isApart) props.children = content;
  else if (island.hydrate)
    props.dangerouslySetInnerHTML = island.asleep ??= {__html: ownContainer(island.index)?.innerHTML ?? ''};
  const ref = (element: Element): void => {
    node.current = element;
    (container.ref as ((element: Element) => void) | undefined)?.(element);
  };
  const element = createElement(container.type as string, {...props, ref});
  return isApart
    ? createElement(Fragment, null, element, Link && createElement(Link, null, content))
    : element;
}

/** A `'use client'` component stays an element of its own type, so that its parent can read its props. */
page.nest = (island, container) =>
  island.path
    ? {...(island.code!(island.values, island)[1] as StaticElement), ref: null}
    : {type: Nested, props: {island, container}};
