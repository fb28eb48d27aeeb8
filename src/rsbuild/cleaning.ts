import fs from 'node:fs';
import path from 'node:path';
import type {RsbuildPluginAPI} from '@rsbuild/core';
import type {Tool} from '../config/config.js';
import type {HasPages} from './environment.js';

/**
 * Rsbuild empties any output folder in the project before it builds, whatever that holds and however the build ends.
 * This leaves the cleaning to the plugin, and gives its `keeps`, if the whole folder is to be cleaned.
 */
export function takeOverCleaning(api: RsbuildPluginAPI, hasPages: HasPages): () => Tool['keeps'] {
  let keeps: Tool['keeps'];

  api.modifyEnvironmentConfig({
    order: 'post',
    handler({output}, environment) {
      const {environments = {}} = api.getRsbuildConfig();
      const {rootPath} = api.context;
      const given = output.cleanDistPath;
      const {enable = 'auto', keep = []} = typeof given === 'object' ? given : {enable: given};
      // What other environments write is not the plugin's to remove.
      const isAlone = Object.keys(environments).length < 2;
      const folder = path.resolve(rootPath, output.distPath.root);
      if (!hasPages(environment)) {
        const hasOwnFolder = environments[environment.name]?.output?.distPath !== undefined;
        if (enable === 'auto' && !hasOwnFolder) output.cleanDistPath = false;
        return;
      }
      output.cleanDistPath = false;
      const isDefault =
        folder === path.join(rootPath, 'dist') &&
        !fs.lstatSync(folder, {throwIfNoEntry: false})?.isSymbolicLink();
      if (isAlone && (enable === 'auto' ? isDefault : enable))
        keeps = (file) => keep.some((pattern) => pattern.test(file.replaceAll(path.sep, '/')));
    },
  });
  return () => keeps;
}
