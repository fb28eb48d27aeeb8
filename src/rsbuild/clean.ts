import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type {RsbuildPluginAPI} from '@rsbuild/core';
import {isInside} from '../shared/paths.js';
import type {HasPages} from './environment.js';

/**
 * Rsbuild empties the output folder before a build, so one that fails would leave no site. Rspack can do the same
 * when it is about to write. That would also remove what Rsbuild copies and what other environments write, so
 * a project with either has its last output put back instead.
 */
export function cleanOnSuccess(api: RsbuildPluginAPI, hasPages: HasPages): void {
  let keep: RegExp[] | undefined;

  api.modifyEnvironmentConfig({
    order: 'post',
    handler({output}, environment) {
      const {environments = {}, server} = api.getRsbuildConfig();
      const copiesFiles = [server?.publicDir].flat().some(Boolean);
      const isAlone = Object.keys(environments).length < 2 && !copiesFiles;
      if (api.context.action !== 'build' || !hasPages(environment)) return;

      const given = output.cleanDistPath;
      const {enable = 'auto', keep: kept = []} = typeof given === 'object' ? given : {enable: given};
      const {rootPath} = api.context;
      const folder = path.resolve(rootPath, output.distPath.root);
      if (!enable || folder === rootPath || !isInside(rootPath, folder)) return;
      if (!isAlone) return restoreOnFailure(api, folder);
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

function restoreOnFailure(api: RsbuildPluginAPI, folder: string): void {
  const exactly = {recursive: true, preserveTimestamps: true, verbatimSymlinks: true};
  let copy: string | undefined;
  const dropCopy = (): void => {
    if (copy) fs.rmSync(copy, {recursive: true, force: true});
    copy = undefined;
  };
  api.onBeforeBuild({
    order: 'pre',
    handler({isWatch}) {
      if (isWatch || !fs.existsSync(folder)) return;
      copy = fs.mkdtempSync(path.join(os.tmpdir(), 'jsx-page-loader-'));
      fs.cpSync(fs.realpathSync(folder), copy, exactly);
    },
  });
  api.onAfterBuild(({stats}) => {
    if (copy && stats?.hasErrors()) {
      const target = fs.realpathSync(folder);
      for (const name of fs.readdirSync(target)) fs.rmSync(path.join(target, name), {recursive: true});
      fs.cpSync(copy, target, exactly);
    }
    dropCopy();
  });
  api.onExit(dropCopy);
}
