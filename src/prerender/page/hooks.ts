// The hooks of a component that must do nothing in the browser. React calls every hook through its dispatcher,
// so one in its place also sees those of react-dom, and any that a later release adds.
import type {Context} from 'react';
import {React} from './react.js';

type Dispatcher = Record<string, unknown> & {useId(): string; useContext(context: object): unknown};

/** Thrown as soon as a component shows that it needs the browser. */
class NeedsBrowser extends Error {}

const CONTEXT = Symbol.for('react.context');
const EMPTY_CACHE_SLOT = Symbol.for('react.memo_cache_sentinel');

const internals = React as unknown as {
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: object;
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?: {ReactCurrentDispatcher: object};
};
const react19 = internals.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
const holder =
  react19 ?? internals.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.ReactCurrentDispatcher;
const KEY = react19 ? 'H' : 'current';

export function refuse(): never {
  throw new NeedsBrowser();
}

/**
 * Call from a component. While `action` runs, only the hooks that compute a value work, and the others throw.
 * `read` gives a context's value, and is handed the way to get the one at the calling component.
 */
export function withPureHooks<T>(
  read: (context: Context<unknown>, outside: () => unknown) => unknown,
  action: () => T,
): T {
  const usual = (holder && (Reflect.get(holder, KEY) as Dispatcher | null)) ?? refuse();
  const useContext = (context: Context<unknown>): unknown => read(context, () => usual.useContext(context));
  const pure: Record<string, unknown> = {
    useContext,
    readContext: useContext,
    use: (usable: Context<unknown> & {$$typeof?: symbol}) =>
      usable.$$typeof === CONTEXT ? useContext(usable) : refuse(),
    useMemo: (compute: () => unknown) => compute(),
    useCallback: (callback: unknown) => callback,
    useMemoCache: (length: number) => Array.from({length}, () => EMPTY_CACHE_SLOT),
    useId: () => usual.useId(),
    useDebugValue() {},
  };
  Reflect.set(holder!, KEY, {
    ...Object.fromEntries(Object.keys(usual).map((name) => [name, refuse])),
    ...pure,
  });
  try {
    return action();
  } finally {
    Reflect.set(holder!, KEY, usual);
  }
}
