import {createElement, Fragment, useSyncExternalStore} from 'react';
import type {ReactNode} from 'react';

export interface IslandProps {
  onLoad?: unknown;
  hydratable?: boolean;
  when?: string;
  fallback?: ReactNode;
  as?: string;
  children?: unknown;
}

const never = () => (): void => {};

/**
 * A `<Module>` in an island's own code, which is plain content of that island. The build has no children for one
 * that is not `hydratable`, so both sides start from its fallback.
 */
export function NestedIsland(props: IslandProps): ReactNode {
  const {onLoad, hydratable, when: _when, fallback, as = 'div', children, ...attributes} = props;
  const hydrated = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  const content = hydratable || hydrated ? (children as ReactNode) : fallback;
  return onLoad ? createElement(Fragment, null, content) : createElement(as, attributes, content);
}
