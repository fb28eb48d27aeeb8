// A preset holds conventions. What keeps a site right and safe needs none.
import fs from 'node:fs';
import path from 'node:path';
import type {Compiler} from 'webpack';
import {isFile} from '../loader/assets/file-finder.js';
import type {Options} from '../shared/options.js';
import {decodePath, splitUrl} from '../shared/urls.js';
import {splitPattern} from '../site/list-files.js';
import {siteBase} from './html/public-path.js';

const REACT = /[\\/]node_modules[\\/](react|react-dom|scheduler)[\\/]/;

/** The options with their preset filled in. The user's own win. */
export function withPreset(given: Options, root: string): Options {
  const own = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as Options;
  own.useClient ??= true;
  if (!given.preset) return own;
  if (given.preset === 'micro-ssg')
    return {pages: 'src/pages', sources: {urlFilter: namesSourceFile}, ...own};
  return {
    cleanUrls: true,
    checkLinks: true,
    images: true,
    ...findPresetFiles(given, root),
    ...own,
    markdown: {highlight: true, anchors: true, ...given.markdown},
  };
}

/** The options that the preset takes from which files exist. `missing` gets the paths that it tried in vain. */
export function findPresetFiles(
  {preset, pages, publicDir, providers}: Options,
  root: string,
  missing = new Set<string>(),
): Pick<Options, 'publicDir' | 'providers'> {
  if (preset !== 'site') return {};
  const exists = (file: string): boolean => {
    if (!fs.existsSync(file)) missing.add(file);
    return !missing.has(file);
  };
  const folder = typeof pages === 'string' ? path.dirname(splitPattern(root, pages).folder) : root;
  return {
    publicDir: publicDir ?? (exists(path.join(root, 'public')) && 'public'),
    providers:
      providers ?? ['providers.jsx', 'providers.tsx'].map((name) => path.join(folder, name)).find(exists),
  };
}

/** micro-ssg leaves URLs alone, so its pages may name files that reach the output in some other way. */
function namesSourceFile(_attribute: string, url: string, page: string): boolean {
  return isFile(path.join(page, '..', decodePath(splitUrl(url)[0])));
}

/** Fills in what the bundler's config leaves unset. Call it before the bundler applies its own defaults. */
export function presetBundler(
  {options: {output, optimization, mode}}: Compiler,
  {preset, siteUrl}: Options,
): void {
  if (preset !== 'site') return;
  output.publicPath ??= siteBase(siteUrl, undefined);
  // Hot updates need names that stay.
  const hash = mode === 'development' ? '' : '.[contenthash:8]';
  if (output.filename === undefined) {
    output.filename = `assets/[name]${hash}.js`;
    output.chunkFilename ??= `assets/[name]${hash}.js`;
  }
  output.cssFilename ??= `assets/[name]${hash}.css`;
  output.assetModuleFilename ??= 'assets/[name].[contenthash:8][ext][query]';
  // By now the bundler has made an empty object of a `splitChunks` that is unset.
  const {splitChunks} = optimization;
  if (splitChunks && splitChunks.chunks === undefined && !Object.keys(splitChunks.cacheGroups ?? {}).length)
    splitChunks.cacheGroups = {
      react: {test: REACT, name: 'react', chunks: 'all', enforce: true, priority: 10},
    };
}
