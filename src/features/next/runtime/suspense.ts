import {createElement, Suspense} from 'react';
import type {ReactNode} from 'react';
import {LoadingBoundary} from './boundaries.js';
import {buildHost} from './host.js';

/** `Suspense` in a server component. It ends with the build, unless the page's client code may need it. */
export default function ServerSuspense(props: {fallback: ReactNode; children?: ReactNode}): ReactNode {
  return buildHost()?.keepsSuspense ? createElement(LoadingBoundary, props) : createElement(Suspense, props);
}
