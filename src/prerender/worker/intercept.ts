/** Has `before` see, and perhaps change, the arguments of each call of `owner[name]`, with or without `new`. */
export function intercept(owner: object, name: string, before: (args: unknown[]) => void): void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original !== 'function') return;
  const proxy: unknown = new Proxy(original, {
    apply(target, self, args: unknown[]): unknown {
      before(args);
      return Reflect.apply(target, self, args);
    },
    construct(target, args: unknown[], subclass): object {
      before(args);
      return Reflect.construct(target, args, subclass === proxy ? target : subclass) as object;
    },
  });
  Reflect.set(owner, name, proxy);
}
