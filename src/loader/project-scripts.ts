// What a loader can learn of the project's other scripts, from their source.
import path from 'node:path';
import {promisify} from 'node:util';
import {ProblemError} from '../shared/errors/index.js';
import {PACKAGE_NAMES} from '../shared/packages.js';
import {fileOf, MDX_FILE, ownFile, PACKAGE_FILE, SCRIPT_FILE} from '../shared/paths.js';
import type {Loader} from './bridge/index.js';
import {findForwards} from './split/forwards.js';
import type {Forward} from './split/forwards.js';
import {outline} from './split/outline.js';
import type {FileOutline} from './split/outline.js';
import {scan} from './split/scan.js';
import type {Scan} from './split/scan.js';

const IMPORTS_INJECTORS = new RegExp(`\\bfrom\\s*['"]${PACKAGE_NAMES}/injectors['"]`);
const MAY_FORWARD = /\bexport\s*[*{]|\bexport\s+default\s+[\w$]+\s*(;|\/[/*]|$)/m;
const OWN_CODE = ownFile('');

/** `file` is absent where the other file is no script of the project. */
type ScriptForward = Pick<Forward, 'exported' | 'imported'> & {file?: string};

export interface Script {
  file: string;
  holdsModule: boolean;
  /** A cheap test for a top-level `await`. */
  mayAwait: boolean;
  forwards: ScriptForward[];
  /** Parses the file on first use. Gives nothing for MDX, or where Babel cannot read it. */
  outline(): FileOutline | undefined;
}

/** What has been read of each file, for as long as one compilation lasts. */
const scriptsByCompilation = new WeakMap<object, Map<string, Promise<Script>>>();

/** A cheap test. Dividing a file that only looks like it does no harm. */
export function holdsModule(source: string): boolean {
  return IMPORTS_INJECTORS.test(source) && /\bModule\b/.test(source);
}

/** A cheap test for a barrel. */
export function mayForward(source: string): boolean {
  return MAY_FORWARD.test(source);
}

/** Gives nothing for a file that Babel cannot read, which is for the user's own compiler to judge. */
export function tryScan(source: string, file: string): Scan | undefined {
  return unlessFaulty(() => scan(source, file));
}

/** A file's own build reports its faults. */
function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** The loader's module is built again when the script changes. */
export function readScript(loader: Loader, file: string): Promise<Script> {
  const owner = loader._compilation ?? loader;
  const known = scriptsByCompilation.get(owner) ?? new Map<string, Promise<Script>>();
  scriptsByCompilation.set(owner, known);
  loader.addDependency(file);
  if (!known.has(file)) known.set(file, describeScript(loader, file));
  return known.get(file)!;
}

/** A script, and those to which the forwards that `follows` accepts lead, directly or not. */
export async function withForwarded(
  loader: Loader,
  start: Script,
  follows: (forward: ScriptForward) => boolean,
): Promise<Script[]> {
  const scripts = new Set([start]);
  for (const {forwards} of scripts) {
    for (const {file} of forwards.filter(follows)) if (file) scripts.add(await readScript(loader, file));
  }
  return [...scripts];
}

async function describeScript(loader: Loader, file: string): Promise<Script> {
  const read = promisify(loader.fs.readFile.bind(loader.fs)) as (file: string) => Promise<Buffer>;
  // A virtual module may have no file to read.
  const source = String(await read(file).catch(() => ''));
  const isScript = source !== '' && SCRIPT_FILE.test(file);
  const found = isScript && mayForward(source) ? unlessFaulty(() => findForwards(scan(source, file))) : [];
  const forwards = await Promise.all(
    (found ?? []).map(async ({exported, imported, request}) => ({
      exported,
      imported,
      file: await resolveOwnScript(loader, path.dirname(file), request),
    })),
  );
  let known: [FileOutline | undefined] | undefined;
  return {
    file,
    holdsModule: holdsModule(source),
    mayAwait: /\bawait\b/.test(source),
    forwards,
    outline: () => (known ??= [isScript ? unlessFaulty(() => outline(scan(source, file))) : undefined])[0],
  };
}

/** A package is left whole, because its own files import each other without the split. */
export async function resolveOwnScript(
  loader: Loader,
  folder: string,
  request: string,
): Promise<string | undefined> {
  if (/[!?]|^node:|^react(-dom)?(\/|$)/.test(request)) return undefined;
  const resolve = loader.getResolve({dependencyType: 'esm'});
  const file = fileOf((await resolve(folder, request).catch(() => undefined)) || '');
  const isScript = SCRIPT_FILE.test(file) || MDX_FILE.test(file);
  return isScript && !PACKAGE_FILE.test(file) && !file.startsWith(OWN_CODE) ? file : undefined;
}
