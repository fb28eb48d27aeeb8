// Publishes a web manifest with the files that it names. Its module gives the manifest's URL.
import fs from 'node:fs';
import path from 'node:path';
import {assetName} from '../../shared/asset-name.js';
import {withoutMetadata} from '../../shared/metadata/index.js';
import {displayPath, relativeRequest} from '../../shared/paths.js';
import {decodeText} from '../../shared/text.js';
import {encodeAssetName, isRooted} from '../../shared/urls.js';
import {bridgeOf, emitProblem} from '../bridge/index.js';
import type {Loader} from '../bridge/index.js';
import {FileFinder} from './file-finder.js';
import type {Search} from './file-finder.js';
import {urlRequest} from './url-loader.js';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

export default async function manifestLoader(this: Loader): Promise<string> {
  const root = this.rootContext;
  const file = path.resolve(root, new URLSearchParams(this.resourceQuery).get('manifest')!);
  this.addDependency(file);
  const text = decodeText(fs.readFileSync(file));
  const manifest = parse(text);
  const icons = await findIcons(this, file, manifest);
  if (!icons.length) {
    const request = relativeRequest(this.context, urlRequest(root, file, ''));
    return `export {default} from ${JSON.stringify(request)};`;
  }

  const compilation = this._compilation!;
  const folder = path.posix.dirname(assetName(compilation, file, text));
  const holds = icons.map((icon) => {
    const content = withoutMetadata(fs.readFileSync(icon.file));
    const name = assetName(compilation, icon.file, content);
    this.emitFile(name, content, undefined, {sourceFilename: displayPath(root, icon.file), jsxPageHolds: []});
    icon.image.src = encodeAssetName(path.posix.relative(folder, name)) + icon.fragment;
    return name;
  });
  // These are relative to the manifest, so from a folder for assets they would no longer lead to the site.
  for (const key of ['start_url', 'scope']) {
    const url = manifest[key];
    if (typeof url === 'string' && folder !== '.' && !isRooted(url) && !url.startsWith('..'))
      manifest[key] = `${path.posix.relative(folder, '.')}/${url.replace(/^\.(\/|$)/, '')}`;
  }
  const content = JSON.stringify(manifest);
  const name = path.posix.join(folder, path.posix.basename(assetName(compilation, file, content)));
  this.emitFile(name, content, undefined, {sourceFilename: displayPath(root, file), jsxPageHolds: holds});
  return `export default __webpack_public_path__ + ${JSON.stringify(encodeAssetName(name))};`;
}

/** The browser reports a manifest that it cannot read, so that is published as it is. */
function parse(text: string): Fields {
  try {
    const value: unknown = JSON.parse(text);
    return isFields(value) ? value : {};
  } catch {
    return {};
  }
}

/** The items of every `icons` and `screenshots` list, such as those of `shortcuts` too. */
function imagesIn(value: unknown): Fields[] {
  return Object.entries(isFields(value) ? value : {}).flatMap(([key, item]) =>
    /^(icons|screenshots)$/.test(key) && Array.isArray(item) ? item.filter(isFields) : imagesIn(item),
  );
}

async function findIcons(
  loader: Loader,
  file: string,
  manifest: Fields,
): Promise<{image: Fields; file: string; fragment: string}[]> {
  const resolve = loader.getResolve({dependencyType: 'url'});
  const finder = new FileFinder({
    file,
    root: loader.rootContext,
    sources: bridgeOf(loader)?.config.sources,
    site: bridgeOf(loader)?.site,
    resolveRequest: async (folder, request) =>
      (await resolve(folder, request).catch(() => undefined)) || undefined,
  });
  const icons = [];
  for (const image of imagesIn(manifest)) {
    const search: Search = {
      attribute: 'src',
      kind: 'image',
      locate: (text) => ({file, text}),
      ifMissing: 'asset-missing',
    };
    const found = typeof image.src === 'string' ? await finder.find(image.src, search) : undefined;
    if (found) icons.push({image, ...found});
  }
  for (const icon of icons) loader.addDependency(icon.file);
  for (const [probed, exists] of finder.probes) if (!exists) loader.addMissingDependency(probed);
  for (const found of finder.problems) emitProblem(loader, found);
  return icons;
}
