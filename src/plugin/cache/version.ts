import fs from 'node:fs';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import type {Options} from '../../shared/options.js';
import {ownFile} from '../../shared/paths.js';
import {resolveFromProject} from '../../shared/require-lazily.js';

/** The code counts, because commits that are installed from git may have one version number. */
const ownVersion = memoize(() => {
  const names = fs
    .readdirSync(ownFile(''), {recursive: true, encoding: 'utf8'})
    .filter((name) => name.endsWith('.js'));
  return shortHash(
    [...names.toSorted(), '../package.json'].map((name) => fs.readFileSync(ownFile(name), 'utf8')).join('\n'),
  );
});

/** Settings as text. A function counts by its code, and an instance such as a plugin by its class. */
export function describeSettings(settings: unknown): string {
  const seen = new Set<unknown>();
  return JSON.stringify(settings, (_, value: unknown) => {
    if (typeof value === 'function' || value instanceof RegExp || typeof value === 'bigint')
      return String(value);
    if (typeof value !== 'object' || !value) return value;
    if (seen.has(value)) return 'seen';
    seen.add(value);
    const prototype: unknown = Object.getPrototypeOf(value);
    return Array.isArray(value) || !prototype || prototype === Object.prototype
      ? value
      : value.constructor?.name;
  });
}

/** Cached modules hold what this release made of them, with the options that its loaders read. */
export function cacheVersion(
  {sources, markdown, useClient, images, drafts, providers, allow}: Options,
  root: string,
): string {
  const options = describeSettings([sources, markdown, useClient, images, drafts, providers, allow]);
  const tools = ['satteri', ...(markdown?.highlight ? ['shiki'] : []), ...(images ? ['sharp'] : [])].map(
    (name) => manifestOf(root, name),
  );
  return `jsx-page-loader-${shortHash([options, ownVersion(undefined), ...tools].join('\n'))}`;
}

function manifestOf(root: string, name: string): string {
  try {
    const folder = resolveFromProject(root, name).replace(
      new RegExp(`(^.*node_modules[\\\\/]${name}).*`),
      '$1',
    );
    return fs.readFileSync(`${folder}/package.json`, 'utf8');
  } catch {
    // An optional peer may be absent, which is a version like any other.
    return '';
  }
}
