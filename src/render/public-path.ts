// Under `publicPath: 'auto'` the HTML holds page-relative URLs and the bundler makes absolute ones, so
// hydration would not match. This gives client code the page's own spelling for as long as it is right:
// after `history.pushState` into another folder, chunks load from the absolute one again.
declare let __webpack_public_path__: string | {toString(): string};

const absolute = String(__webpack_public_path__);
const folder = new URL('.', location.href).href;

if (folder.startsWith(absolute)) {
  const relative = folder.slice(absolute.length).replace(/[^/]+/g, '..');
  __webpack_public_path__ = {
    toString: () => (new URL(relative || '.', document.baseURI).href === absolute ? relative : absolute),
  };
}

export {};
