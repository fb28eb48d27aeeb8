import fs from 'node:fs';
import {shortHash} from '../shared/hash.js';
import {ownFile} from '../shared/paths.js';
import type {Options} from '../shared/options.js';

/** Cached modules hold what this release, with these `sources`, made of them. */
export function cacheVersion({sources}: Options): string {
  const option = JSON.stringify([sources], (_, value: unknown) =>
    typeof value === 'function' ? String(value) : value,
  );
  // The code counts, because commits that are installed from git may have one version number.
  const names = fs
    .readdirSync(ownFile(''), {recursive: true, encoding: 'utf8'})
    .filter((name) => name.endsWith('.js'));
  const code = [...names.toSorted(), '../package.json'].map((name) => fs.readFileSync(ownFile(name), 'utf8'));
  return `jsx-page-loader-${shortHash([option, ...code].join('\n'))}`;
}
