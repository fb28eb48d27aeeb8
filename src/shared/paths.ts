import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {memoize} from './memoize.js';

export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/i;
export const MDX_FILE = /\.mdx$/i;
export const MARKDOWN_FILE = /\.(mdx?|markdown)$/i;
export const MARKUP_FILE = /\.(html|hbs|handlebars)$/i;
export const PAGE_FILE = /\.([cm]?[jt]sx?|mdx?|markdown|html|hbs|handlebars)$/i;
export const IMAGE_FILE = /\.(a?png|jpe?g|jpe|jfif|pjp(eg)?|gif|webp|avif|svg)$/i;
export const DATA_FILE = /\.(json|ya?ml|toml)$/i;
export const STYLESHEET_FILE = /\.(p?css|s[ac]ss|less|styl)$/i;
/** Asks for an image's own bytes. */
export const ORIGINAL_QUERY = /[?&]original(&|$)/;
export const PACKAGE_FILE = /[\\/]node_modules[\\/]/;
export const REACT_FILE = /[\\/]node_modules[\\/]react(-dom)?[\\/]/;

/** The path functions that suit a path, so that the logic can be tested for Windows anywhere. */
function flavourOf(file: string): path.PlatformPath {
  return /^([a-z]:|\\\\)/i.test(file) ? path.win32 : path.posix;
}

export function isAbsolute(file: string): boolean {
  return flavourOf(file).isAbsolute(file);
}

/** A path that is not normalized, or may not be. */
const UNTIDY = /\/(\.\.?)?(\/|$)/;

/** `file` as seen from `root`, with forward slashes. */
export function displayPath(root: string, file: string): string {
  // The usual case, for which `relative` is slow.
  if (root.startsWith('/') && file.startsWith(`${root}/`) && !UNTIDY.test(file.slice(root.length)))
    return file.slice(root.length + 1);
  const flavour = flavourOf(file);
  return (flavour.isAbsolute(file) ? flavour.relative(root, file) : file).replaceAll(flavour.sep, '/');
}

/** A bundler request with its absolute paths made relative, so that output is equal in every folder. */
export function relativeRequest(folder: string, request: string): string {
  const relative = (part: string): string => {
    const [file, query] = splitQuery(part);
    if (!isAbsolute(file)) return part;
    // Rspack cannot resolve its own mark for a `#`.
    const seen = displayPath(requestFor(folder), file.replaceAll('\u200b#', '\0#'));
    return (isAbsolute(seen) || seen.startsWith('../') ? seen : `./${seen}`) + query;
  };
  return request.split('!').map(relative).join('!');
}

export function splitQuery(request: string): [file: string, query: string] {
  const mark = request.indexOf('?');
  return mark < 0 ? [request, ''] : [request.slice(0, mark), request.slice(mark)];
}

/** Splits a request into its inline loaders, with their last `!`, and its resource. */
export function splitLoaders(request: string): [loaders: string, resource: string] {
  const end = request.lastIndexOf('!') + 1;
  return [request.slice(0, end), request.slice(end)];
}

/** A path as a bundler request, where a bare `#` would start a fragment. */
export function requestFor(file: string): string {
  return file.replaceAll('#', '\0#');
}

/** The reverse. webpack and Rspack each mark such a `#` in their own way. */
export function fileOf(request: string): string {
  return splitQuery(request)[0].replaceAll('\0#', '#').replaceAll('\u200b#', '#');
}

/** The path of one of this package's compiled files, given from the top of `dist`. */
export function ownFile(name: string): string {
  return fileURLToPath(new URL(`../${name}`, import.meta.url));
}

/** Whether `file` is `folder` or lies below it. */
export function isInside(folder: string, file: string): boolean {
  if ([folder, file].every((each) => each.startsWith('/') && !UNTIDY.test(each)))
    return `${file}/`.startsWith(`${folder}/`);
  const seen = displayPath(folder, file);
  return !isAbsolute(seen) && !/^\.\.(\/|$)/.test(seen);
}

/** The folders that hold an output, the nearest first. */
export function foldersAbove(output: string): string[] {
  const end = output.lastIndexOf('/');
  return end > 0 ? [output.slice(0, end), ...foldersAbove(output.slice(0, end))] : [];
}

/** Names that are equal in this form are one file on macOS and Windows. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}

/** A path with its links resolved, as far as it exists. */
export function realPath(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  const parent = path.dirname(file);
  const name = fs.lstatSync(file, {throwIfNoEntry: false})?.isSymbolicLink() && fs.readlinkSync(file);
  if (name) return path.resolve(realPath(parent), name);
  return parent === file ? file : path.join(realPath(parent), path.basename(file));
}

/** Whether a file is code of the user's own. */
export function isProjectScript(file: string): boolean {
  return SCRIPT_FILE.test(file) && !PACKAGE_FILE.test(file) && !file.startsWith(ownFile(''));
}

const byFolder = memoize((folder: string) => memoize((request: string) => relativeRequest(folder, request)));

/** `relativeRequest`, remembered: the pages of a folder make the same few requests, and `path.relative` is slow. */
export function requestFrom(folder: string, request: string): string {
  return byFolder(folder)(request);
}

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file, {throwIfNoEntry: false})?.isFile() ?? false;
  } catch {
    // A URL may be no path at all, or lead through a file.
    return false;
  }
}
