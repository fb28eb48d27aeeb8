// Stands for the modules of the pages router. A package may import one that it never uses in an app.
function refuse(): never {
  throw new Error("This module is of Next's pages router, which is not supported.");
}

export = new Proxy(refuse, {
  get: (target, name) => (name === '__esModule' || name === 'then' ? undefined : target),
});
