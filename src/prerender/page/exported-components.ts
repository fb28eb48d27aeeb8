// Finds the names that lead from a module's exports to a component, by which the browser finds it again.
import {types} from 'node:util';
import {isPlainObject} from '../../shared/encode.js';

export type ExportPaths = Map<unknown, string[]>;

/** As in `Form.Item.Label`. */
const DEEPEST = 3;
/** What React and `memo` keep on a component. */
const INTERNAL = /^([_$]|(render|type|compare|propTypes|defaultProps|contextType)$)/;

const isComponent = (value: unknown): value is object =>
  typeof value === 'function' ||
  (typeof value === 'object' &&
    value !== null &&
    !types.isProxy(value) &&
    Object.hasOwn(value, '$$typeof') &&
    !Object.hasOwn(value, 'props'));

/** The components that a `Proxy` has given, as `motion` gives `motion.div`. */
const proxied = new WeakMap<object, [proxy: unknown, name: string]>();

// A proxy does not list the members that it makes on demand, so each is noted as it is read.
globalThis.Proxy = new Proxy(Proxy, {
  construct(Original, [target, handler]: [object, ProxyHandler<object>]): object {
    // A handler of a class may have private fields, which its traps could no longer reach.
    if (!isPlainObject(handler) || typeof handler.get !== 'function') return new Original(target, handler);
    const traps: ProxyHandler<object> = handler;
    const get = (owner: object, name: string | symbol, receiver: unknown): unknown => {
      const value: unknown = traps.get!(owner, name, receiver);
      if (typeof name === 'string' && isComponent(value)) proxied.set(value, [receiver, name]);
      return value;
    };
    return new Original(target, Object.create(handler, {get: {value: get}}) as ProxyHandler<object>);
  },
});

export function pathOf(type: object, paths: ExportPaths): string[] | undefined {
  const [proxy, name] = proxied.get(type) ?? [];
  const owner = proxy ? paths.get(proxy) : undefined;
  return paths.get(type) ?? (owner && [...owner, name!]);
}

/** `names` limits the exports that count. Of two paths to a component, the shorter holds. */
export function listExports(exports: unknown, names?: string[]): ExportPaths {
  const isEsm = types.isModuleNamespaceObject(exports) || '__esModule' in Object(exports);
  // `module.exports = Button` is a default export too.
  const tops = [...membersOf(exports, true), ...(isEsm ? [] : [['default', exports] as const])];
  const paths: ExportPaths = new Map();
  const waiting = tops
    .filter(([name]) => names?.includes(name) ?? true)
    .map(([name, value]): [unknown, string[]] => [value, [name]]);
  for (const [value, path] of waiting) {
    if (Object(value) !== value || paths.has(value)) continue;
    const isProxy = types.isProxy(value);
    if (!(isProxy || isComponent(value) || isPlainObject(value) || types.isModuleNamespaceObject(value)))
      continue;
    paths.set(value, path);
    if (path.length >= DEEPEST) continue;
    for (const [name, member] of membersOf(value)) waiting.push([member, [...path, name]]);
  }
  return paths;
}

function membersOf(owner: unknown, isModule = false): (readonly [string, unknown])[] {
  if (Object(owner) !== owner) return [];
  const skipsInternals = !isModule && isComponent(owner);
  return Object.keys(owner as object).flatMap((name) => {
    try {
      return skipsInternals && INTERNAL.test(name)
        ? []
        : [[name, Reflect.get(owner as object, name)] as const];
    } catch {
      // A getter for an export that was removed, or that works only in the browser.
      return [];
    }
  });
}
