import type {RsbuildConfig} from '@rsbuild/core';

const READS_NO_PAGE = /^(jsx-page-loader(:|$)|rsbuild:(react|tailwindcss|sass|less|svgr)$)/;

/** Whether the project has added to its config what might read pages among the bundler's assets. */
export function hasReaders({plugins = [], tools, environments, output}: RsbuildConfig): boolean {
  const isKnown = (plugin: unknown): boolean => READS_NO_PAGE.test((plugin as {name?: string}).name ?? '');
  return (
    Boolean(tools?.rspack ?? tools?.bundlerChain ?? environments ?? output?.manifest) ||
    !plugins.filter(Boolean).every(isKnown)
  );
}
