import type {RsbuildConfig} from '@rsbuild/core';
import type {Options} from '../config/options.js';

/** The plugin's options, and Rsbuild's own. */
export interface SiteConfig extends Options {
  rsbuild?: RsbuildConfig;
}

type ConfigFunction = (context: {command: string}) => SiteConfig | Promise<SiteConfig>;

/** Gives the default export of `site.config.ts` its type. A function is told which command is running. */
export function defineConfig(config: SiteConfig): SiteConfig;
export function defineConfig(config: ConfigFunction): ConfigFunction;
export function defineConfig(config: SiteConfig | ConfigFunction): SiteConfig | ConfigFunction {
  return config;
}
