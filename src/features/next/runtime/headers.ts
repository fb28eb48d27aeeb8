import {buildHost} from './host.js';

/** The result works with `await`, and without it as in Next 14. */
function empty<Value extends object>(feature: string, value: Value): Value {
  buildHost()!.readRequest(feature);
  return value;
}

export const headers = (): Headers => empty('`headers()`', new Headers());

export const cookies = (): object =>
  empty('`cookies()`', {
    size: 0,
    get: () => undefined,
    getAll: () => [],
    has: () => false,
    toString: () => '',
  });

export const draftMode = (): {isEnabled: boolean} => ({isEnabled: false});
