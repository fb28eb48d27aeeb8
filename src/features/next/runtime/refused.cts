// Stands for each module of the pages router. A package may import one that it never uses in an app.

/** The bundler defines this. It names the module. */
declare const __resourceQuery: string;

function refuse(): never {
  const name = `next/${__resourceQuery.slice(1)}`;
  // At build time, the worker makes this a problem of the catalogue.
  throw Object.assign(new Error(`${name} is not supported.`), {refusedModule: name});
}

export = new Proxy(refuse, {
  get: (target, name) =>
    typeof name === 'string' && /^(default$|use|with|[A-Z])/.test(name) ? target : undefined,
});
