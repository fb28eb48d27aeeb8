import {createElement, Fragment} from 'react';
import type {ReactNode} from 'react';
import {createRoot, hydrateRoot} from 'react-dom/client';
import type {HydrationOptions, Root} from 'react-dom/client';
import {ownContainer, page, whenParsed} from './page.js';
import type {Island} from './page.js';

export type Mount = (...children: ReactNode[]) => void;

const roots = new WeakMap<Element, Root>();

/** An `onLoad` that puts its children in a React root. A second call updates that root. */
export function mount(find: () => Element, hydrates?: boolean, options?: HydrationOptions): Mount {
  const onLoad = (...children: ReactNode[]): void => {
    const identifierPrefix =
      page.prefixes.get(children[0] as object) ?? page.prefix ?? options?.identifierPrefix;
    const content = createElement(Fragment, null, ...children);
    whenParsed(() => {
      const container = find();
      if (hydrates && !roots.has(container)) {
        const afterwards = page.beforeHydrating?.(container);
        roots.set(
          container,
          hydrateRoot(container, content, {...page.rootOptions, ...options, identifierPrefix}),
        );
        afterwards?.();
        return;
      }
      const root = roots.get(container) ?? createRoot(container, options);
      roots.set(container, root);
      root.render(content);
    });
  };
  onLoad.find = find;
  return onLoad;
}

export function required<T>(container: T | null | undefined, description: string): T {
  if (container) return container;
  throw new Error(`jsx-page-loader: the page has no ${description}.`);
}

/** The `onLoad` of a `<Module>` that has none. */
export function mountInOwnContainer({index, hydrate}: Island): Mount {
  return mount(() => required(ownContainer(index), `container for island ${index}`), hydrate);
}
