// Puts a new site in a folder, so that the folder holds the old one or the new one whatever happens.
import fs from 'node:fs';
import path from 'node:path';
import {foldersAbove, foldName} from '../shared/paths.js';
import {listEntries, removeFiles, writeFiles} from './files.js';
import {holdingSignals} from './signals.js';
import type {Body} from './sink.js';

const STAGING = '.jsx-page-loader-staging';

/**
 * All that can fail for want of room is done in a staging folder. Then files are renamed into place: assets, so
 * that no page names one that is missing, then pages, and last the `stale` ones go. The caller holds the lock.
 */
export async function replaceSite(folder: string, files: Map<string, Body>, stale: string[]): Promise<void> {
  const inTheWay = findInTheWay(folder, files, stale);
  // An entry's output may leave the folder, and no staging is sure to be on its file system.
  const groups = {
    assets: new Map<string, Body>(),
    pages: new Map<string, Body>(),
    outside: new Map<string, Body>(),
  };
  for (const [name, body] of files)
    groups[name.startsWith('../') ? 'outside' : /\.html?$/.test(name) ? 'pages' : 'assets'].set(name, body);

  await holdingSignals(async (interrupted) => {
    const staging = makeStaging(folder);
    const removeStaging = (): void => fs.rmSync(staging, {recursive: true, force: true});
    process.once('exit', removeStaging);
    try {
      const comparesWith = inTheWay.size || !fs.readdirSync(folder).length ? undefined : folder;
      for (const group of ['assets', 'pages'] as const) {
        fs.mkdirSync(path.join(staging, group));
        await writeFiles(groups[group], {fs, folder: path.join(staging, group), comparesWith, interrupted});
      }
      await writeFiles(groups.outside, {fs, folder, comparesWith, interrupted});
      // From here on nothing waits, so no signal's handler can run before the site is whole.
      removeFiles(fs, folder, inTheWay);
      for (const group of ['assets', 'pages']) moveIn(path.join(staging, group), folder);
      removeFiles(
        fs,
        folder,
        stale.filter((name) => !inTheWay.has(name)),
      );
    } finally {
      process.off('exit', removeStaging);
      removeStaging();
    }
  });
}

/** Beside the folder, where nothing serves it. Only inside a mount point can it be renamed into one. */
function makeStaging(folder: string): string {
  const inside = path.join(folder, STAGING);
  const beside = path.join(path.dirname(folder), `${STAGING}-${path.basename(folder)}`);
  // What is there already was left by a build that was killed.
  fs.rmSync(inside, {recursive: true, force: true});
  fs.mkdirSync(inside, {recursive: true});
  try {
    fs.rmSync(beside, {recursive: true, force: true});
    fs.renameSync(inside, beside);
    return beside;
  } catch {
    return inside;
  }
}

/**
 * The stale files that must go first: one where a folder is needed, those in a folder where a file is needed, and
 * one that differs from a new file only in letter case. It throws if anything else is in the way.
 */
function findInTheWay(folder: string, files: Map<string, Body>, stale: string[]): Set<string> {
  if (!fs.existsSync(folder)) return new Set();
  const names = new Set(Array.from(files.keys(), foldName));
  const folders = new Set([...files.keys()].flatMap(foldersAbove));
  const inTheWay = new Set(
    stale.filter(
      (name) => folders.has(name) || [name, ...foldersAbove(name)].some((each) => names.has(foldName(each))),
    ),
  );
  const isFolder = (name: string): boolean | undefined =>
    foldersAbove(name).some((above) => inTheWay.has(above)) || inTheWay.has(name)
      ? undefined
      : fs.statSync(path.join(folder, name), {throwIfNoEntry: false})?.isDirectory();
  for (const name of [...folders].toSorted())
    if (isFolder(name) === false) throw new Error(`${name} is a file, and the site needs a folder there`);
  for (const name of files.keys()) {
    const isTaken =
      isFolder(name) && listEntries(path.join(folder, name)).some((each) => !inTheWay.has(`${name}/${each}`));
    if (isTaken) throw new Error(`${name} is a folder, and the site needs a file there`);
  }
  return inTheWay;
}

/** A folder that is new moves in one step. */
function moveIn(from: string, to: string): void {
  for (const entry of fs.readdirSync(from, {withFileTypes: true})) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    const isFolder = fs.statSync(target, {throwIfNoEntry: false})?.isDirectory();
    if (isFolder && entry.isDirectory()) moveIn(source, target);
    else {
      // It holds no file, or it would have been in the way.
      if (isFolder) fs.rmSync(target, {recursive: true});
      fs.renameSync(source, target);
    }
  }
}
