// The conventions for the names of the bundler's files, which a preset asks for.
import path from 'node:path';
import type {Compilation, Compiler} from 'webpack';
import {shortHash} from '../../shared/hash.js';
import {siteBase} from './public-path.js';

const REACT = /[\\/]node_modules[\\/](react|react-dom|scheduler)[\\/]/;

/** Fills in what the bundler's config leaves unset. Call it before the bundler applies its own defaults. */
export function nameFiles(compiler: Compiler, siteUrl: string | undefined): void {
  const {output, optimization, mode} = compiler.options;
  hashStylesheetNames(compiler);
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

/** The plugins that extract CSS name its files themselves. This reaches into them, unless the user has chosen names. */
function hashStylesheetNames(compiler: Compiler): void {
  const extractor = compiler.options.plugins.find(
    (plugin) => plugin && /^(MiniCssExtract|CssExtractRspack)Plugin$/.test(plugin.constructor.name),
  ) as {options?: {filename?: unknown}} | undefined;
  if (!extractor?.options || extractor.options.filename || compiler.options.mode === 'development') return;
  extractor.options.filename = compiler.options.output.cssFilename ?? 'assets/[name].[contenthash:8].css';
  // A plugin that stands before this one has read its options already.
  compiler.hooks.thisCompilation.tap('jsx-page-loader', (compilation) => {
    const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 1;
    compilation.hooks.processAssets.tap({name: 'jsx-page-loader', stage}, () => renameLinked(compilation));
  });
}

/** Only pages know the name of a stylesheet that is never loaded on demand. */
function renameLinked(compilation: Compilation): void {
  for (const chunk of compilation.chunks) {
    const name = `${chunk.name}.css`;
    const asset = chunk.isOnlyInitial() && chunk.files.has(name) ? compilation.getAsset(name) : undefined;
    const hash = asset && shortHash(asset.source.buffer()).slice(0, 8);
    if (hash)
      compilation.renameAsset(
        name,
        path.posix.format({...path.posix.parse(name), base: '', ext: `.${hash}.css`}),
      );
  }
}
