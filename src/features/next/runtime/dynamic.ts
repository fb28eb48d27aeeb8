import {createElement, lazy, Suspense, useSyncExternalStore} from 'react';
import type {ComponentType, ReactNode} from 'react';

type Loaded = ComponentType<object> | {default: ComponentType<object>};

interface Options {
  loading?: ComponentType<{isLoading: boolean; pastDelay: boolean; error: null}>;
  ssr?: boolean;
}

const never = () => (): void => {};

export default function dynamic(
  load: () => Promise<Loaded>,
  {loading, ssr = true}: Options = {},
): ComponentType<object> {
  const Lazy = lazy(async () => {
    const loaded = await load();
    return 'default' in loaded ? loaded : {default: loaded};
  });
  return function Dynamic(props: object): ReactNode {
    const isShown = useSyncExternalStore(
      never,
      () => true,
      () => ssr,
    );
    const fallback = loading ? createElement(loading, {isLoading: true, pastDelay: true, error: null}) : null;
    return isShown ? createElement(Suspense, {fallback}, createElement(Lazy, props)) : fallback;
  };
}
