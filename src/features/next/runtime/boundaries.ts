'use client';
// The client components that go around a part of a route, where that has client code which needs them.
import {Component, createElement, Suspense} from 'react';
import type {ComponentType, ReactNode} from 'react';
import {LayoutDepth} from './layout-depth.js';
import {isSignal, RENDER_AFRESH} from './signals.js';

export function LayoutBoundary({depth, children}: {depth: number; children?: ReactNode}): ReactNode {
  return createElement(LayoutDepth.Provider, {value: depth}, children);
}

/** A function that used no hook would count as static, and stay at build time. */
export class LoadingBoundary extends Component<{fallback: ReactNode; children?: ReactNode}> {
  override render(): ReactNode {
    return createElement(Suspense, this.props);
  }
}

export interface ErrorProps {
  error: unknown;
  reset(): void;
  retry(): void;
}

interface Props {
  fallback: ComponentType<ErrorProps>;
  children?: ReactNode;
}

interface State {
  caught?: {error: unknown};
}

export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return {caught: {error}};
  }

  readonly #reset = (): void => this.setState({caught: undefined});

  override render(): ReactNode {
    const {caught} = this.state;
    if (!caught) return this.props.children;
    if (!isSignal(caught.error))
      return createElement(this.props.fallback, {...caught, reset: this.#reset, retry: this.#reset});
    // React itself must see this one. After any other, the browser is on its way to another page.
    if (caught.error.digest === RENDER_AFRESH) throw caught.error;
    return null;
  }
}
