// The `providers` of an app that has `global-error`, and so the last boundary of each island.
import GlobalError from 'next-app/global-error';
import {createElement, useEffect} from 'react';
import type {ReactNode} from 'react';
import {createRoot} from 'react-dom/client';
import {ErrorBoundary} from './boundaries.js';

let isShown = false;

/** The page's static content is gone by then, and only a load brings it back. */
const reload = (): void => location.reload();

function ReplaceDocument({error}: {error: unknown}): null {
  useEffect(() => {
    if (!isShown)
      createRoot(document).render(createElement(GlobalError, {error, reset: reload, retry: reload}));
    isShown = true;
  }, [error]);
  return null;
}

export default function GlobalBoundary({children}: {children?: ReactNode}): ReactNode {
  return createElement(ErrorBoundary, {fallback: ReplaceDocument}, children);
}
