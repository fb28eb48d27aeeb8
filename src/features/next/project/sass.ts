import path from 'node:path';
import {pathToFileURL} from 'node:url';
import type {RsbuildPlugin} from '@rsbuild/core';
import {hasPackage, resolveFromProject} from '../../../shared/packages.js';

export interface SassOptions {
  additionalData?: string;
  prependData?: string;
  includePaths?: string[];
  loadPaths?: string[];
  implementation?: string;
}

const PLUGIN = '@rsbuild/plugin-sass';

/** Next compiles Sass with no config. Without this package, a Sass file is an error that says so. */
export async function sassPlugin(root: string, given: SassOptions): Promise<RsbuildPlugin[]> {
  if (!hasPackage(root, PLUGIN)) return [];
  const {
    prependData,
    additionalData = prependData,
    includePaths = [],
    loadPaths = [],
    implementation: _,
    ...rest
  } = given;
  const sassOptions = {
    ...rest,
    loadPaths: [...loadPaths, ...includePaths].map((each) => path.resolve(root, each)),
  };
  const {pluginSass} = (await import(pathToFileURL(resolveFromProject(root, PLUGIN)).href)) as {
    pluginSass: (options: object) => RsbuildPlugin;
  };
  return [pluginSass({sassLoaderOptions: {additionalData, sassOptions}})];
}
