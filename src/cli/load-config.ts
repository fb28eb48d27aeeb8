import fs from 'node:fs';
import path from 'node:path';
import {stripVTControlCharacters} from 'node:util';
import type * as Rsbuild from '@rsbuild/core';
import {pluginPages} from '../rsbuild/index.js';
import {formatProblem} from '../shared/errors/format.js';
import {fail, messageOf, problem} from '../shared/errors/index.js';
import type {Location} from '../shared/errors/index.js';
import {reach} from '../shared/graph.js';
import {nearest} from '../shared/nearest.js';
import type {SiteConfig} from './config.js';

export const CONFIG_FILES = ['site.config.ts', 'site.config.js', 'site.config.mjs'];

/** One fault that schema-utils has found. */
interface Fault {
  instancePath: string;
  params: {additionalProperty?: string};
  parentSchema?: {properties?: object};
  children?: Fault[];
}

/** Reads and checks the site's config. `files` are the config and the project's files that it imports. */
export async function loadConfig(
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
  checkOptions(config, file);
  return {config, files: [...reach([file], localImports).keys()]};
}

/** Where Node cannot run a TypeScript config itself, it loads that config's JavaScript modules only once. */
export function warnIfKept([config = '']: string[], changed = ''): void {
  const runsTypeScript = (process.features as {typescript?: unknown}).typescript;
  if (!runsTypeScript && config.endsWith('.ts') && /\.m?js$/.test(changed))
    console.warn(formatProblem(problem('restart-needed', {file: changed}), process.cwd()));
}

function checkOptions({rsbuild: _rsbuild, ...options}: SiteConfig, file: string): void {
  try {
    pluginPages(options);
  } catch (error) {
    const flatten = (fault: Fault): Fault[] => [fault, ...(fault.children ?? []).flatMap(flatten)];
    const faults = ((error as {errors?: Fault[]}).errors ?? []).flatMap(flatten);
    const unknown = faults.find(({params}) => params.additionalProperty);
    // The first line of schema-utils' message says only that something is wrong.
    if (!unknown) fail('config-failed', {file}, messageOf(error).replace(/^Invalid options.*\n - /, ''));
    const name = unknown.params.additionalProperty!;
    const parents = unknown.instancePath.split('/').slice(1);
    const known = [
      ...Object.keys(unknown.parentSchema?.properties ?? {}),
      ...(parents.length ? [] : ['rsbuild']),
    ];
    const line =
      fs
        .readFileSync(file, 'utf8')
        .split('\n')
        .findIndex((text) => text.includes(`${name}:`)) + 1;
    fail(
      'unknown-option',
      {file, line: line || undefined},
      [...parents, name].join('.'),
      nearest(name, known),
    );
  }
}

function placeIn(file: string, error: unknown): Location {
  const text = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const line = /site\.config\.\w+(?:\?[^:]*)?:(\d+):\d+/.exec(text)?.[1];
  return {file, line: line ? Number(line) : undefined};
}

/** Rsbuild knows a config's imports only where Node itself can run it, which for TypeScript is from 22.18. */
function localImports(file: string): string[] {
  const requests = fs.readFileSync(file, 'utf8').matchAll(/\b(?:from|import)\W+?['"](\.\.?\/[^'"\n]+)['"]/g);
  return [...requests].flatMap(([, request]) => {
    const named = path.resolve(path.dirname(file), request!);
    const stem = named.replace(/\.js$/, '');
    const found = [named, `${stem}.ts`, `${stem}.js`, path.join(named, 'index.ts')].find(
      (each) => fs.existsSync(each) && fs.statSync(each).isFile(),
    );
    return found ? [found] : [];
  });
}
