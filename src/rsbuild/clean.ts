import path from 'node:path';
import type {RsbuildPluginAPI} from '@rsbuild/core';
import {isInside} from '../shared/paths.js';
import type {HasPages} from './environment.js';

/**
 * Rsbuild empties the output folder before a build, so one that fails would leave no site. Rspack can do the same
 * when it is about to write. That would also remove what Rsbuild copies and what other environments write.
 */
export function cleanOnSuccess(api: RsbuildPluginAPI, hasPages: HasPages): void {
  let keep: RegExp[] | undefined;

  api.modifyEnvironmentConfig({
    order: 'post',
    handler({output}, environment) {
      const {environments = {}, server} = api.getRsbuildConfig();
      const copiesFiles = [server?.publicDir].flat().some(Boolean);
      const isAlone = Object.keys(environments).length < 2 && !copiesFiles;
      if (api.context.action !== 'build' || !hasPages(environment) || !isAlone) return;

      const given = output.cleanDistPath;
      const {enable = 'auto', keep: kept = []} = typeof given === 'object' ? given : {enable: given};
      const {rootPath} = api.context;
      const folder = path.resolve(rootPath, output.distPath.root);
      if (!enable || folder === rootPath || !isInside(rootPath, folder)) return;
      output.cleanDistPath = false;
      keep = kept;
    },
  });

  api.modifyRspackConfig((config, {environment}) => {
    const patterns = keep;
    if (!patterns || !hasPages(environment)) return;
    const isKept = (file: string): boolean => {
      const whole = path.resolve(environment.distPath, file).replaceAll(path.sep, '/');
      return patterns.some((pattern) => pattern.test(whole));
    };
    config.output.clean ??= patterns.length ? {keep: isKept} : true;
  });
}
