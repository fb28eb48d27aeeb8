import fs from 'node:fs';
import type {Compiler} from 'webpack';
import {rebuildFor} from '../bundler/differences.js';
import {IN_PACKAGES} from '../templates/compiler.js';

const NAME = 'jsx-page-loader';
const POLL = 500;

/** Rspack does not watch `node_modules`. While a build has errors, this looks there for what it did not find. */
export function awaitMissingPackages(compiler: Compiler): void {
  let timer: NodeJS.Timeout | undefined;
  let started = 0;
  const stop = (): void => clearInterval(timer);

  compiler.hooks.watchRun.tap(NAME, () => {
    stop();
    started = Date.now();
  });
  compiler.hooks.watchClose.tap(NAME, stop);
  compiler.hooks.afterCompile.tap(NAME, (compilation) => {
    if (!compiler.watchMode || compilation.compiler !== compiler || !compilation.errors.length) return;
    const wanted = [...compilation.missingDependencies].filter((path) => IN_PACKAGES.test(path));
    // A folder counts as missing where a file was looked for. One that appeared during the build still counts as a change.
    const missing = wanted.filter((path) => (changedAt(path) ?? Infinity) >= started);
    if (!missing.length) return;
    stop();
    timer = setInterval(() => {
      const found = missing.filter((path) => changedAt(path) !== undefined);
      if (!found.length) return;
      stop();
      rebuildFor(compiler, new Set(found));
    }, POLL).unref();
  });
}

/** A path may lead through a file, for which `statSync` throws. */
const changedAt = (path: string): number | undefined =>
  fs.existsSync(path) ? fs.statSync(path, {throwIfNoEntry: false})?.ctimeMs : undefined;
