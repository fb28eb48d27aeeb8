import fs from 'node:fs';
import {fileURLToPath} from 'node:url';
import type {Compilation} from 'webpack';
import {shortHash} from '../../shared/hash.js';
import {displayPath} from '../../shared/paths.js';
import {encodeAssetName} from '../../shared/urls.js';
import {fail} from '../../shared/errors/index.js';
import type {TemplateAsset} from '../templates/sibling.js';

/** Emits the files that templates import, early enough for the user's minimizers to see them. */
export function emitTemplateAssets(compilation: Compilation, assets: TemplateAsset[]): void {
  const {RawSource} = compilation.compiler.webpack.sources;
  for (const {name, content, info} of assets) {
    // The client may have emitted the same file. The bundler reports one that only has the same name.
    compilation.emitAsset(name, new RawSource(content), info);
    compilation.updateAsset(name, (source) => source, {jsxPageName: name});
  }
}

/** A file that was minified is renamed after its new content, but templates still hold the old name. */
export function findRenames(compilation: Compilation): [from: string, to: string][] {
  return compilation.getAssets().flatMap(({name, info}): [string, string][] => {
    const given: unknown = info.jsxPageName;
    return typeof given === 'string' && given !== name && !compilation.getAsset(given) ? [[given, name]] : [];
  });
}

export function applyRenames(html: string, renames: [from: string, to: string][]): string {
  // A name may be written with its spaces encoded or as it is.
  const spellings = renames.flatMap((pair) => [pair, pair.map((name) => name.replaceAll(' ', '%20'))]);
  return spellings.reduce((text, [from = '', to = '']) => text.replaceAll(from, () => to), html);
}

/** Replaces the `file:` URLs that a template wrote into a page, and gives the files that they name. */
export function publishFileUrls(
  compilation: Compilation,
  html: string,
  urls: string[],
  publicPath: string,
): {html: string; files: string[]} {
  const files: string[] = [];
  let result = html;
  for (const url of urls.filter((each) => !each.endsWith('/'))) {
    const spellings = [url, url.replaceAll('&', '&amp;').replaceAll("'", '&#x27;')];
    const written = new RegExp(
      `(?:${spellings.map((text) => text.replace(/[^\w/]/g, '\\$&')).join('|')})(?![\\w.%/~-])`,
      'g',
    );
    if (result.search(written) < 0) continue;
    const file = fileURLToPath(url);
    const name = emitSourceFile(compilation, file);
    files.push(file);
    result = result.replace(written, () => publicPath + encodeAssetName(name).replaceAll("'", '%27'));
  }
  return {html: result, files};
}

const emittedFrom = new WeakMap<Compilation, Map<unknown, string>>();

/** Emits a source file as an asset, unless the client has, and gives its name. */
export function emitSourceFile(compilation: Compilation, file: string): string {
  const {context, webpack} = compilation.compiler;
  const filename = displayPath(context, file);
  const known =
    emittedFrom.get(compilation) ??
    new Map(compilation.getAssets().map(({name, info}) => [info.sourceFilename, name]));
  emittedFrom.set(compilation, known);
  if (known.has(filename)) return known.get(filename)!;
  if (!fs.statSync(file, {throwIfNoEntry: false})?.isFile()) fail('asset-missing', undefined, filename);

  const content = fs.readFileSync(file);
  const hash = shortHash(content);
  const {assetModuleFilename: template} = compilation.outputOptions;
  const data = {filename, hash, contentHash: hash};
  const name = compilation.getPath(
    typeof template === 'function' ? template(data as Parameters<typeof template>[0]) : template,
    data,
  );
  compilation.emitAsset(name, new webpack.sources.RawSource(content), {sourceFilename: filename});
  known.set(filename, name);
  return name;
}
