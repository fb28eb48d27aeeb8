// Finds the files that client code must ask for exports by name: those with a `<Module>`, and their barrels.
import path from 'node:path';
import {promisify} from 'node:util';
import {ProblemError} from '../shared/errors/index.js';
import {memoize} from '../shared/memoize.js';
import {PACKAGE_NAMES} from '../shared/package-names.js';
import {fileOf, MDX_FILE, ownFile, PACKAGE_FILE, SCRIPT_FILE} from '../shared/paths.js';
import type {Loader} from './bridge.js';
import {findForwards} from './split/forwards.js';
import {scan} from './split/scan.js';
import type {Scan} from './split/scan.js';

const IMPORTS_INJECTORS = new RegExp(`\\bfrom\\s*['"]${PACKAGE_NAMES}/injectors['"]`);
const REQUEST =
  /\b(?:from|import|require)(?:[\s(]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*['"`]([^'"`!?\n]+)['"`]/g;
const MAY_FORWARD = /\bexport\s*[*{]|\bexport\s+default\s+[\w$]+\s*(;|\/[/*]|$)/m;
const OWN_CODE = ownFile('');

interface FileFacts {
  holdsModule: boolean;
  /** The files whose exports it exports again. */
  forwardsFrom: string[];
  namespaces: string[];
}

export interface DividedFile {
  file: string;
  /** Its exports that are namespaces, as `export * as name` makes. */
  namespaces: string[];
}

/** What has been read of each file, for as long as one compilation lasts. */
const factsByCompilation = new WeakMap<object, Map<string, Promise<FileFacts>>>();
const findersByLoader = new WeakMap<Loader, (request: string) => Promise<DividedFile | undefined>>();

/** A cheap test. Dividing a file that only looks like it does no harm. */
export function holdsModule(source: string): boolean {
  return IMPORTS_INJECTORS.test(source) && /\bModule\b/.test(source);
}

/** Gives nothing for a file that Babel cannot read, which is for the user's own compiler to judge. */
export function tryScan(source: string, file: string): Scan | undefined {
  try {
    return scan(source, file);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** The divided files among those that `code` may import, by request. */
export async function findDividedImports(loader: Loader, code: string): Promise<Map<string, DividedFile>> {
  const requests = new Set(Array.from(code.matchAll(REQUEST), (match) => match[1]!));
  const divided = new Map<string, DividedFile>();
  const find = findersByLoader.get(loader) ?? memoize((request: string) => findDivided(loader, request));
  findersByLoader.set(loader, find);
  const look = async (request: string): Promise<void> => {
    const found = await find(request);
    if (found) divided.set(request, found);
  };
  await Promise.all(Array.from(requests, look));
  return divided;
}

async function findDivided(loader: Loader, request: string): Promise<DividedFile | undefined> {
  const start = await resolveOwnScript(loader, loader.context, request);
  if (!start) return undefined;
  const owner = loader._compilation ?? loader;
  const known = factsByCompilation.get(owner) ?? new Map<string, Promise<FileFacts>>();
  factsByCompilation.set(owner, known);
  const files = new Set([start]);
  const namespaces: string[] = [];
  for (const file of files) {
    // The importer must be built again when the file gains a `<Module>`.
    loader.addDependency(file);
    if (!known.has(file)) known.set(file, readFacts(loader, file));
    const facts = await known.get(file)!;
    if (facts.holdsModule) return {file: start, namespaces};
    namespaces.push(...facts.namespaces);
    for (const other of facts.forwardsFrom) files.add(other);
  }
  return undefined;
}

async function readFacts(loader: Loader, file: string): Promise<FileFacts> {
  const read = promisify(loader.fs.readFile.bind(loader.fs)) as (file: string) => Promise<Buffer>;
  // A virtual module may have no file to read.
  const source = String(await read(file).catch(() => ''));
  if (holdsModule(source)) return {holdsModule: true, forwardsFrom: [], namespaces: []};
  const scanned = SCRIPT_FILE.test(file) && MAY_FORWARD.test(source) ? tryScan(source, file) : undefined;
  const forwards = scanned ? findForwards(scanned) : [];
  const requests = new Set(forwards.map(({request}) => request));
  const namespaces = forwards.filter(({imported}) => imported === '*').map(({exported}) => exported);
  const files = await Promise.all(
    Array.from(requests, (each) => resolveOwnScript(loader, path.dirname(file), each)),
  );
  return {holdsModule: false, forwardsFrom: files.filter((each) => each !== undefined), namespaces};
}

/** A package is left whole, because its own files import each other without the split. */
async function resolveOwnScript(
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
