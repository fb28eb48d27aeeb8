import fs from 'node:fs';
import path from 'node:path';
import {stripVTControlCharacters} from 'node:util';
import type * as Rsbuild from '@rsbuild/core';
import {checkOptions} from '../config/schema.js';
import {findImports} from '../loader/split/imports.js';
import {fail, messageOf, problem} from '../shared/errors/index.js';
import type {Location} from '../shared/errors/index.js';
import {formatProblem} from '../shared/format-problem.js';
import {reach} from '../shared/graph.js';
import {isFile} from '../shared/paths.js';
import type {SiteConfig} from './config.js';

export const CONFIG_FILES = ['site.config.ts', 'site.config.js', 'site.config.mjs'];

/** Named at run time, since the command line must compile without any feature. */
const DOCS_THEME = 'jsx-page-loader/docs';

/** The site's config, and with `docs` that of the docs theme for this folder. */
export async function loadConfig(
  rsbuild: typeof Rsbuild,
  root: string,
  command: string,
  docs?: string,
): Promise<{config: SiteConfig; files: string[]}> {
  const {config, files} = await readConfig(rsbuild, root, command);
  if (docs === undefined) return {config, files};
  const theme = (await import(DOCS_THEME)) as {docsFolder(folder: string, own: SiteConfig): SiteConfig};
  return {config: theme.docsFolder(docs, config), files};
}

/** Reads and checks the site's config. `files` are the config and the project's files that it imports. */
async function readConfig(
  rsbuild: typeof Rsbuild,
  root: string,
  command: string,
): Promise<{config: SiteConfig; files: string[]}> {
  const names = CONFIG_FILES.filter((name) => fs.existsSync(path.join(root, name)));
  if (names.length > 1) fail('ambiguous-files', undefined, "the site's config", names);
  if (!names[0]) return {config: {}, files: []};
  const file = path.join(root, names[0]);

  let config: SiteConfig;
  try {
    const {content} = await rsbuild.loadConfig<SiteConfig & {_privateMeta?: unknown}>({path: file, command});
    const {_privateMeta, ...own} = content;
    config = own;
  } catch (error) {
    const [cause = ''] = stripVTControlCharacters(messageOf(error)).split('\n');
    fail('config-failed', placeIn(file, error), cause.trim());
  }
  const {rsbuild: _, ...options} = config;
  checkOptions(options, (key) => ({file, text: `${key}:`}));
  return {config, files: command === 'dev' ? [...reach([file], localImports).keys()] : [file]};
}

/** Where Node cannot run a TypeScript config itself, it loads that config's JavaScript modules only once. */
export function warnIfKept([config = '']: string[], changed = ''): void {
  const runsTypeScript = (process.features as {typescript?: unknown}).typescript;
  if (!runsTypeScript && config.endsWith('.ts') && /\.m?js$/.test(changed))
    console.warn(formatProblem(problem('restart-needed', {file: changed}), process.cwd()));
}

function placeIn(file: string, error: unknown): Location {
  const text = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const line = /site\.config\.\w+(?:\?[^:]*)?:(\d+):\d+/.exec(text)?.[1];
  return {file, line: line ? Number(line) : undefined};
}

/** Rsbuild knows a config's imports only where Node itself can run it, which for TypeScript is from 22.18. */
function localImports(file: string): string[] {
  const requests = findImports(fs.readFileSync(file, 'utf8'), file).filter(({request}) =>
    request.startsWith('.'),
  );
  return requests.flatMap(({request}) => {
    const named = path.resolve(path.dirname(file), request);
    const stem = named.replace(/\.js$/, '');
    const found = [named, `${stem}.ts`, `${stem}.js`, path.join(named, 'index.ts')].find(isFile);
    return found ? [found] : [];
  });
}
