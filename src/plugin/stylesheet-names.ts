// The plugins that extract CSS name its files themselves, so the preset has to reach into them.
import path from 'node:path';
import type {Compilation, Compiler} from 'webpack';
import {shortHash} from '../shared/hash.js';

/** Gives content-hashed names to extracted stylesheets, unless the user has chosen names. */
export function hashStylesheetNames(compiler: Compiler): void {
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
