// Renders the islands that stand in another island's captured content, as part of that island's tree.
import {createElement, Fragment, useLayoutEffect, useRef, useState} from 'react';
import type {ReactNode} from 'react';
import type {StaticElement} from '../shared/browser/static-elements.js';
import {ownContainer, page} from './page.js';
import type {Island} from './page.js';
import {run} from './start.js';

interface NestedProps {
  island: Island & {asleep?: {__html: string}};
  container?: StaticElement;
}

/**
 * Until its time comes the island is plain HTML, and then it is rendered afresh. A `Suspense` boundary could
 * hydrate it later instead, but React drops a waiting boundary's HTML as soon as any context above it changes.
 */
function Nested({island, container}: NestedProps): ReactNode {
  const node = useRef<Element>(undefined);
  const [children, setChildren] = useState(
    () => island.hydrate && island.code?.(island.values, island).slice(1),
  );

  useLayoutEffect(() => {
    const show = (): void => {
      const [onLoad, ...given] = island.code!(island.values, island);
      if (island.hasOnLoad && !onLoad.find?.().contains(node.current!)) return run(island);
      island.rerun = show;
      setChildren(given);
    };
    if (children) island.rerun = show;
    else if (island.code) show();
    else return island.wake!(island, show, node.current);
    return undefined;
    // oxlint-disable-next-line exhaustive-deps -- The island never changes, and wakes once.
  }, []);

  const content = children && createElement(Fragment, null, ...(children as ReactNode[]));
  if (!container) return content;
  const props = {...container.props};
  if (content) Object.assign(props, {children: content, dangerouslySetInnerHTML: undefined});
  else if (island.hydrate)
    props.dangerouslySetInnerHTML = island.asleep ??= {__html: ownContainer(island.index)?.innerHTML ?? ''};
  const ref = (element: Element): void => {
    node.current = element;
    (container.ref as ((element: Element) => void) | undefined)?.(element);
  };
  return createElement(container.type as string, {...props, ref});
}

/** A `'use client'` component stays an element of its own type, so that its parent can read its props. */
page.nest = (island, container) =>
  island.path
    ? {...(island.code!(island.values, island)[1] as StaticElement), ref: null}
    : {type: Nested, props: {island, container}};
