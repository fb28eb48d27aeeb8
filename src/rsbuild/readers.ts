import type {RsbuildConfig, RsbuildPluginAPI} from '@rsbuild/core';
import {withoutReaders} from '../shared/without-readers.js';

const READS_NO_PAGE = /^(jsx-page-loader(:|$)|rsbuild:(react|tailwindcss|sass|less|svgr)$)/;

/** Lets the pages of a large site bypass Rspack's memory, unless the project has added what might read them. */
export function declareIfNoReaders(api: RsbuildPluginAPI, own: RsbuildConfig): void {
  const {plugins = [], tools, environments, output} = own;
  if (tools?.rspack || tools?.bundlerChain || environments || output?.manifest) return;
  const isKnown = (plugin: unknown): boolean => READS_NO_PAGE.test((plugin as {name?: string}).name ?? '');
  if (plugins.filter(Boolean).every(isKnown))
    api.onAfterCreateCompiler(({compiler}) => void withoutReaders.add(compiler));
}
