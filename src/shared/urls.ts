import {escapeMarkup, escapeRegExp} from './text.js';

/** A file's path as a URL path. */
export function encodePath(file: string): string {
  if (/^[\w./-]*$/.test(file)) return file;
  return encodeURI(file).replaceAll('#', '%23').replaceAll('?', '%3F');
}

/** An emitted file's name, which may end in a query, as a URL. */
export function encodeAssetName(name: string): string {
  return name.replace(/^[^?#]*/, encodePath);
}

/** The start of that URL, as far as it reads the same in any HTML. */
export function searchableName(name: string): string {
  return encodeAssetName(name).replace(/[?&'].*/, '');
}

/** Undoes percent-encoding, and takes a stray `%` as itself. */
export function decodePath(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** Whether a URL means the same in every file: it has a scheme, or starts with `/`, `#` or `?`. */
export function isRooted(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|[/#?])/i.test(url);
}

/** Whether a URL has a scheme or a host of its own. */
export function isExternal(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Whether a URL names a host on the web. */
export function hasOrigin(url: string): boolean {
  return /^(https?:)?\/\//i.test(url);
}

/** The address of a page under `base`, which ends in a slash. */
export function pageUrl(base: string, output: string): string {
  return base + encodePath(output.replace(/(^|\/)index\.html$/, '$1'));
}

const CSS_TOKEN =
  /\/\*[^]*?\*\/|(\burl\(\s*|@import\s*(?=["']))(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^\s)\\"'])+))|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/dgi;

/** Where the URLs are in some CSS, quotes excluded. Comments and other strings are passed over. */
export function findCssUrls(css: string): {start: number; end: number}[] {
  return [...css.matchAll(CSS_TOKEN)].flatMap(({indices}) => {
    const range = indices?.[2] ?? indices?.[3] ?? indices?.[4];
    return range ? [{start: range[0], end: range[1]}] : [];
  });
}

/** Adds the base path to a root-relative URL. Any other URL stays as it is. */
export function withBase(base: string, url: string): string {
  return /^\/(?!\/)/.test(url) ? base + url.slice(1) : url;
}

/** A URL's path, and its query and fragment. */
export function splitUrl(url: string): [path: string, rest: string] {
  const end = url.search(/[?#]|$/);
  return [url.slice(0, end), url.slice(end)];
}

/** The file that a static host serves for a path below the base: `a/` and `a` are `a/index.html`. */
export function outputAt(path: string): string {
  const name = decodePath(path).replace(/^\/+/, '');
  return /\.html?$/i.test(name) ? name : name.replace(/([^/])$/, '$1/') + 'index.html';
}

/** Where some source has a URL, however it is escaped there, and best not as the end of a longer path. Else -1. */
export function findUrl(source: string, url: string): number {
  const spellings = [url, decodePath(url), escapeMarkup(url)].map(escapeRegExp).join('|');
  const whole = source.search(new RegExp(`(?<![\\w./-])(?:${spellings})(?![\\w/-])`));
  return whole < 0 ? source.search(new RegExp(spellings)) : whole;
}
