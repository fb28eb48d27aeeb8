// Hydrates a nested island that has waited. React hydrates only as a root or a `Suspense` boundary first renders, and
// drops a waiting boundary's HTML when any context above it changes. So the island gets a root of its own, which is
// handed the contexts around it, and hands back its errors.
import {Component, createElement, useContext, useEffect, useLayoutEffect} from 'react';
import type {ReactNode} from 'react';
import {hydrateRoot} from 'react-dom/client';
import {page} from './page.js';

interface EdgeProps {
  onMount(): void;
  onError(error: unknown): void;
  children?: ReactNode;
}

class Edge extends Component<EdgeProps, {hasFailed?: boolean}> {
  override state = {hasFailed: false};
  static getDerivedStateFromError = (): object => ({hasFailed: true});

  override componentDidMount(): void {
    this.props.onMount();
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}

page.hydrateNested = (container, identifierPrefix, initial, first, setLink) => {
  const contexts = [...initial.keys()];
  const edge: EdgeProps = {
    onMount: () => setLink(() => Link),
    onError: (error) =>
      setLink(() => {
        throw error;
      }),
  };
  const inside = (values: unknown[], content: ReactNode): ReactNode =>
    contexts.reduce<ReactNode>(
      (node, {Provider}, index) => createElement(Provider, {value: values[index]}, node),
      createElement(Edge, edge, content),
    );
  // The HTML shows the contexts' first values. What they share, such as a query cache, may have moved on all the same.
  const root = hydrateRoot(container, inside([...initial.values()], first), {
    identifierPrefix,
    onRecoverableError: console.warn,
  });

  /** Stands in the outer tree. */
  function Link({children}: {children?: ReactNode}): null {
    // oxlint-disable-next-line rules-of-hooks -- The list never changes.
    const values = contexts.map((context) => useContext(context));
    useLayoutEffect(() => root.render(inside(values, children)));
    // React cannot unmount one root while it commits another.
    useEffect(() => () => queueMicrotask(() => container.isConnected || root.unmount()), []);
    return null;
  }
};
