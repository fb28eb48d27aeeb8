// Which of Next's modules have a stand-in, and how imports are led to those.
import fs from 'node:fs';
import path from 'node:path';
import type {ExternalItemFunctionData} from 'webpack';
import type {TemplateConfig} from '../../../config/options.js';
import {memoize} from '../../../shared/memoize.js';
import {isFile, ownFile} from '../../../shared/paths.js';

/** What `process.env` becomes before a public name, so that one that is not set is `undefined` in the browser too. */
export const ENV_OBJECT = '__NEXT_ENV__';

/** Asks for the client module of one of a file's calls of `next/dynamic`. */
export const BROWSER_ONLY_QUERY = '?browser-only=';

const PROVIDED = [
  'link',
  'image',
  'navigation',
  'script',
  'dynamic',
  'form',
  'og',
  'server',
  'headers',
  'cache',
  'compat/router',
];
/** The audit reports these. They resolve all the same, so that nothing else does. */
const REFUSED = ['router', 'head', 'app', 'document', 'error', 'config', 'amp', 'legacy/image', 'web-vitals'];

/** `next` itself has only types, and a loader takes the fonts' imports out. */
export function isProvided(request: string): boolean {
  const name = request.replace(/^next\/?|\.js$/g, '');
  return name === '' || PROVIDED.includes(name) || /^font\/(google|local)$/.test(name);
}

export function aliasesOf(folder: string, others: Record<string, string> = {}): Record<string, string> {
  const files = [
    ...PROVIDED.map((name) => [name, `${name}.js`]),
    ...REFUSED.map((name) => [name, `refused.cjs?${name}`]),
  ];
  return Object.fromEntries([
    ...files.flatMap(([name, file]) =>
      ['', '.js'].map((type) => [`next/${name}${type}$`, path.join(folder, file!)]),
    ),
    ...Object.entries(others).map(([request, file]) => [`${request}$`, file]),
  ]) as Record<string, string>;
}

export const GLOBAL_BOUNDARY = ownFile('features/next/runtime/global-error.js');

export const globalErrorOf = (appFolder: string, extensions: string[]): string | undefined =>
  extensions.map((type) => path.join(appFolder, `global-error.${type}`)).find(isFile);

type External = (data: ExternalItemFunctionData) => Promise<string | undefined>;

/** Node would give the real Next to a package that imports it, so such a package is bundled. */
export function bundleUsersOfNext(config: TemplateConfig): TemplateConfig {
  const usesNext = memoize((manifest: string) => {
    const {dependencies, peerDependencies} = JSON.parse(fs.readFileSync(manifest, 'utf8')) as Record<
      string,
      object | undefined
    >;
    return 'next' in {...dependencies, ...peerDependencies};
  });
  const manifestOf = (folder: string, name: string): string | undefined => {
    const file = path.join(folder, 'node_modules', name, 'package.json');
    if (isFile(file)) return file;
    return path.dirname(folder) === folder ? undefined : manifestOf(path.dirname(folder), name);
  };
  const isBundled = memoize((folder: string) =>
    memoize((name: string) => {
      const manifest = /^react(-dom)?$/.test(name) ? undefined : manifestOf(folder, name);
      return name === 'next' || (manifest !== undefined && usesNext(manifest));
    }),
  );
  const guard =
    (external: External): External =>
    (data) => {
      const name = /^(@[^/]+\/)?\w[^/]*/.exec(data.request ?? '')?.[0];
      return name && isBundled(data.context ?? '')(name) ? Promise.resolve(undefined) : external(data);
    };
  return {...config, externals: (config.externals as External[]).map(guard)};
}
