// How a feature takes over the project of another tool, whose own config decides some of Rsbuild's.
import type {RsbuildConfig, RsbuildPlugin} from '@rsbuild/core';
import type {Options} from '../config/options.js';

export interface Framework {
  /** The preset that asks for it. */
  preset: NonNullable<Options['preset']>;
  /** Whether the command line is to choose that preset. `hasPages` says that our own pages folder is there too. */
  detect(root: string, hasPages: boolean): boolean;
  /** Runs once, before the bundler's config is made. */
  open(project: FrameworkProject): Promise<OpenedFramework>;
}

export interface FrameworkProject {
  root: string;
  isDev: boolean;
  /** The default export of a config file, which may be TypeScript. */
  load(file: string): Promise<unknown>;
}

export interface OpenedFramework {
  /** The user's own options and Rsbuild config win over these two. */
  options: Options;
  rsbuild: RsbuildConfig;
  plugins: RsbuildPlugin[];
  /** The path at which the site is served, with a slash at both ends. */
  base: string;
  /** Where the app must run on the tool's own copy of React: the file for each request, such as `react-dom/client`. */
  react?: Record<string, string>;
  /** The remote images that its config lists. They are asked for as a preset asks, so the build can do without. */
  remoteImages?: RegExp[];
  /** The feature finds this in `config.tool.framework`. */
  settings: unknown;
}
