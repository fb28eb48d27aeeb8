import {createElement, lazy, Suspense, useSyncExternalStore} from 'react';
import type {ComponentType, ReactNode} from 'react';
import {buildHost} from './host.js';

type Loaded = ComponentType<object> | {default: ComponentType<object>};

interface Options {
  loading?: ComponentType<{isLoading: boolean; pastDelay: boolean; error: null}>;
  ssr?: boolean;
}

const never = () => (): void => {};

const fallbackOf = ({loading}: Options): ReactNode =>
  loading ? createElement(loading, {isLoading: true, pastDelay: true, error: null}) : null;

export default function dynamic(load: () => Promise<Loaded>, options: Options = {}): ComponentType<object> {
  const {ssr = true} = options;
  const Lazy = lazy(async () => {
    const loaded = await load();
    return 'default' in loaded ? loaded : {default: loaded};
  });
  return function Dynamic({
    __loading: fallback = fallbackOf(options),
    ...props
  }: {
    __loading?: ReactNode;
  }): ReactNode {
    if (!ssr) buildHost()?.useBrowserOnly();
    const isShown = useSyncExternalStore(
      never,
      () => true,
      () => ssr,
    );
    return isShown ? createElement(Suspense, {fallback}, createElement(Lazy, props)) : fallback;
  };
}

/** What the loader leaves of a call that it has moved to a client module. `loading` stays behind, and travels as content. */
export function withLoading(
  Dynamic: ComponentType<{__loading: ReactNode}>,
  options: Options,
): ComponentType<object> {
  return (props) => createElement(Dynamic, {...props, __loading: fallbackOf(options)});
}
