// Pages share their data, and a template may sort a list in place. So what a page changes is put back after it.
import {types} from 'node:util';
import {isPlainObject} from '../../shared/encode.js';
import {intercept} from './intercept.js';

/** Up to this many values are copied and compared. Larger data gets a proxy, which costs only what is read. */
const MOST_COMPARED = 20_000;

/** The lookup that does not call a getter. */
const {__lookupGetter__: getterOf} = Object.prototype as unknown as {
  __lookupGetter__: (this: object, key: string) => unknown;
};

let undos: (() => void)[] = [];
let remembered = new Set<object>();
const tooLarge = new WeakSet<object>();
const proxies = new WeakMap<object, object>();
const targets = new WeakMap<object, object>();

function isData(value: unknown): value is object {
  if (typeof value !== 'object' || !value || types.isProxy(value)) return false;
  if (isPlainObject(value)) return !('$$typeof' in value);
  return Array.isArray(value) || value instanceof Map || value instanceof Set || value instanceof Date;
}

/** What a container holds, as one list. */
function contentOf(value: object): unknown[] {
  if (Array.isArray(value)) return (value as unknown[]).slice();
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof Set) return [...(value as Set<unknown>)];
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)].flat(1);
  const content: unknown[] = [];
  for (const key of Object.keys(value))
    if (!getterOf.call(value, key)) content.push(key, Reflect.get(value, key));
  return content;
}

function restore(value: object, content: unknown[]): void {
  const now = contentOf(value);
  if (now.length === content.length && now.every((item, index) => Object.is(item, content[index]))) return;
  if (Object.isFrozen(value)) return;
  if (value instanceof Date) return void value.setTime(content[0] as number);
  if (Array.isArray(value)) return void Object.assign(Object.assign(value, {length: 0}), content);
  if (value instanceof Set || value instanceof Map) value.clear();
  else
    for (let index = 0; index < now.length; index += 2) Reflect.deleteProperty(value, now[index] as string);
  if (value instanceof Set) return content.forEach((item) => value.add(item));
  for (let index = 0; index < content.length; index += 2) {
    if (value instanceof Map) value.set(content[index], content[index + 1]);
    else Reflect.set(value, content[index] as string, content[index + 1]);
  }
}

function rememberOne(value: object): unknown[] {
  if (remembered.has(value)) return [];
  remembered.add(value);
  const content = contentOf(value);
  undos.push(() => restore(value, content));
  return content;
}

/** Has changes to a value undone after this page. It keeps its identity. Says whether it was small enough. */
export function remember(root: unknown, budget = MOST_COMPARED): boolean {
  if (!isData(root)) return true;
  if (tooLarge.has(root)) return false;
  const waiting = [root];
  let left = budget;
  for (const value of waiting) {
    if (tooLarge.has(value) || (Array.isArray(value) && value.length > left)) left = -1;
    const content = left < 0 ? [] : rememberOne(value);
    left -= content.length;
    if (left < 0) {
      if (budget === MOST_COMPARED) tooLarge.add(root);
      return false;
    }
    for (const item of content) if (isData(item)) waiting.push(item);
  }
  return true;
}

/** The value to hand to a template, whose changes to it are undone after this page. */
export function share<T>(value: T): T {
  return remember(value) ? value : guard(value);
}

const GUARD: ProxyHandler<object> = {
  get(target, key) {
    const value: unknown = Reflect.get(target, key);
    // A proxy must give the very values of a frozen object.
    return typeof value === 'object' && Object.isExtensible(target) ? guard(value) : value;
  },
  set: (target, key, value) => (
    rememberOne(target),
    Reflect.set(target, key, targets.get(value as object) ?? value)
  ),
  defineProperty: (target, key, descriptor) => (
    rememberOne(target),
    Reflect.defineProperty(target, key, descriptor)
  ),
  deleteProperty: (target, key) => (rememberOne(target), Reflect.deleteProperty(target, key)),
};

function guard<T>(value: T): T {
  const known = proxies.get(value as object);
  if (known) return known as T;
  if (!isData(value)) return value;
  // The methods of these refuse a proxy.
  if (!Array.isArray(value) && !isPlainObject(value)) return (remember(value), value);
  proxies.set(value, createProxy(value, GUARD));
  return proxies.get(value) as T;
}

/** An object that tells of each field that is read or written. Its values are shared. */
export function watchFields<T extends object>(
  fields: T,
  onRead: (key: string) => void,
  onWrite?: () => void,
): T {
  return createProxy(fields, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof key !== 'string' || !Object.hasOwn(target, key)) return value;
      onRead(key);
      return Object.isExtensible(target) ? share(value) : value;
    },
    defineProperty: (target, key, descriptor) => (
      onWrite?.(),
      Reflect.defineProperty(target, key, descriptor)
    ),
    deleteProperty: (target, key) => (onWrite?.(), Reflect.deleteProperty(target, key)),
  });
}

function createProxy<T extends object>(target: T, handler: ProxyHandler<T>): T {
  const proxy = new Proxy(target, handler);
  targets.set(proxy, target);
  return proxy;
}

export function undoChanges(): void {
  for (const undo of undos) undo();
  keepChanges();
}

/** For `getStaticPages`, which runs in every shard before any page, and may prepare data for its pages. */
export function keepChanges(): void {
  undos = [];
  // A set that is cleared keeps its old entries until a full collection, and so every page's props.
  remembered = new Set();
}

/** The same value with plain objects in place of proxies, which cannot be cloned. */
export function withoutProxies(value: unknown, copies = new Map<unknown, object>()): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? Object.assign([], {length: value.length}) : {};
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value))
    Object.defineProperty(copy, key, {
      value: withoutProxies(item, copies),
      enumerable: true,
      writable: true,
      configurable: true,
    });
  return copy;
}

intercept(globalThis, 'structuredClone', (args) => {
  if (args.length) args[0] = withoutProxies(args[0]);
});
