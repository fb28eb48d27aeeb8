import fs from 'node:fs';
import path from 'node:path';
import type {Compiler} from 'webpack';
import {cacheFolder} from '../../cache/cache-folder.js';
import {DiskStore} from '../../cache/disk-store.js';
import type {Config} from '../../config/config.js';
import {describeSettings, shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import {resolveFromProject} from '../../shared/packages.js';
import {displayPath, ownFile} from '../../shared/paths.js';
import {bundlerName} from '../bundler/differences.js';
import {siteBase} from '../bundler/public-path.js';

/** The code counts, because commits that are installed from git may have one version number. */
const ownVersion = memoize(() => {
  const names = fs
    .readdirSync(ownFile(''), {recursive: true, encoding: 'utf8'})
    .filter((name) => name.endsWith('.js'));
  return shortHash(
    [...names.toSorted(), '../package.json'].map((name) => fs.readFileSync(ownFile(name), 'utf8')).join('\n'),
  );
});

/** Cached modules hold what this release made of them, with the options that its loaders read. */
export function cacheVersion(
  {root, sources, markdown, useClient, images, drafts, allow, siteUrl, publicFolders}: Config,
  compiler: Compiler,
): string {
  const base = siteBase(siteUrl, compiler.options.output.publicPath);
  const options = describeSettings([
    sources,
    markdown,
    useClient,
    images,
    drafts,
    allow,
    base,
    publicFolders,
  ]);
  const tools = ['satteri', ...(markdown.highlight ? ['shiki'] : []), ...(images ? ['sharp'] : [])].map(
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

/** Each config and shard has a file of its own. A change of settings invalidates it. */
export function openDiskStore(compiler: Compiler, config: Config): DiskStore {
  const {context, options, outputPath} = compiler;
  const name = shortHash(
    JSON.stringify([context, options.name, displayPath(context, outputPath), config.shard]),
  );
  const {integrations: _, data: _data, options: _options, tool: _tool, ...own} = config;
  const {module, output, resolve, experiments, optimization} = options;
  const settings = describeSettings([own, module, output, resolve, experiments, optimization]);
  const {locale, timeZone} = new Intl.DateTimeFormat().resolvedOptions();
  const version = [
    cacheVersion(config, compiler),
    bundlerName(compiler),
    process.version,
    locale,
    timeZone,
    settings,
  ];
  return new DiskStore(path.join(cacheFolder(context), `pages-${name}.cache`), version.join('\n'));
}
