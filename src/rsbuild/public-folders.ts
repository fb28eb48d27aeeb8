import fs from 'node:fs';
import path from 'node:path';
import type {RsbuildPluginAPI} from '@rsbuild/core';
import type {Tool} from '../config/config.js';

/**
 * Rsbuild would copy its public folders before the build, whole. The plugin leaves out what is private, checks links
 * to their files, and writes them with the rest of the site. A folder that is only to be served stays Rsbuild's.
 */
export function takeOverPublicFolders(api: RsbuildPluginAPI): Tool['publicFolders'] {
  const given = [api.getRsbuildConfig('original').server?.publicDir || []].flat();
  api.modifyRsbuildConfig((config) => {
    const served = given.filter(({copyOnBuild}) => copyOnBuild === false);
    config.server = {...config.server, publicDir: served.length ? served : false};
  });
  return given
    .filter(({copyOnBuild}) => copyOnBuild !== false)
    .map(({name = 'public', ignore}) => ({name: path.resolve(api.context.rootPath, name), ignore}))
    .filter(({name}) => fs.existsSync(name));
}
