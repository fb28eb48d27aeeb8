// Notes what the plan needs to know of a template's compiled code.
//
// Client code that is not prerendered is not among the templates' modules. This finds the stylesheets that it
// imports, so that the page can link them in import order, and a late island adds none of its own.
import path from 'node:path';
import {promisify} from 'node:util';
import {ProblemError} from '../shared/errors/index.js';
import {PACKAGE_NAMES} from '../shared/packages.js';
import {fileOf, PACKAGE_FILE, SCRIPT_FILE, STYLESHEET_FILE} from '../shared/paths.js';
import {addFacts, factsOf} from './bridge/index.js';
import type {Loader} from './bridge/index.js';
import {parse} from './split/babel.js';

const NAMES_STYLESHEET = new RegExp(STYLESHEET_FILE.source.replace('$', `['"]`), 'i');
const NAMES_FIELD = /['"`.](input|textarea)\b/;
const NEEDS_NO_LOOK = new RegExp(`[!?]|^node:|^react(-dom)?(/|$)|^${PACKAGE_NAMES}/(render|injectors|site)$`);

/** The files that each file imports, for as long as one compilation lasts. */
const importsByCompilation = new WeakMap<object, Map<string, Promise<string[]>>>();

export default function planFactsLoader(this: Loader, source: string, map?: string): void {
  if (NAMES_FIELD.test(source)) addFacts(this, {namesField: true});
  const {half} = factsOf(this._module);
  const isInTemplate = (request: string): boolean =>
    [`'${request}'`, `"${request}"`].some((text) => source.includes(text));
  const requests = (half?.imports ?? [])
    .map(({request}) => request)
    .filter((request) => half!.requests.some(([made]) => made === request) && !isInTemplate(request));
  if (!requests.length) return this.callback(null, source, map);

  const done = this.async();
  const find = async (request: string): Promise<[string, string[]]> => [
    request,
    await stylesheetsOf(this, await resolve(this, this.context, [request]), new Set()),
  ];
  Promise.all(requests.map(find))
    .then((clientStyles) => addFacts(this, {clientStyles}))
    .then(() => done(null, source, map), done);
}

async function stylesheetsOf(loader: Loader, files: string[], seen: Set<string>): Promise<string[]> {
  const owner = loader._compilation ?? loader;
  const known = importsByCompilation.get(owner) ?? new Map<string, Promise<string[]>>();
  importsByCompilation.set(owner, known);
  const found: string[] = [];
  for (const resolved of files) {
    const file = fileOf(resolved);
    if (seen.has(file)) continue;
    seen.add(file);
    if (STYLESHEET_FILE.test(file)) found.push(resolved);
    if (!SCRIPT_FILE.test(file)) continue;
    loader.addDependency(file);
    if (!known.has(file)) known.set(file, importsOf(loader, file));
    found.push(...(await stylesheetsOf(loader, await known.get(file)!, seen)));
  }
  return found;
}

/** A package may have thousands of files, so it is followed only through those that name a stylesheet. */
async function importsOf(loader: Loader, file: string): Promise<string[]> {
  const read = promisify(loader.fs.readFile.bind(loader.fs)) as (file: string) => Promise<Buffer>;
  const source = String(await read(file).catch(() => ''));
  if (PACKAGE_FILE.test(file) && !NAMES_STYLESHEET.test(source)) return [];
  return resolve(loader, path.dirname(file), staticRequests(source, file));
}

function staticRequests(source: string, file: string): string[] {
  try {
    return parse(source, file).program.body.flatMap((node) => {
      const kind =
        'importKind' in node ? node.importKind : 'exportKind' in node ? node.exportKind : undefined;
      return 'source' in node && node.source && kind !== 'type' ? [node.source.value] : [];
    });
  } catch (error) {
    // The client's build reports it.
    if (error instanceof ProblemError) return [];
    throw error;
  }
}

async function resolve(loader: Loader, folder: string, requests: string[]): Promise<string[]> {
  const resolveOne = loader.getResolve({dependencyType: 'esm', fullySpecified: false});
  const asked = requests.filter((request) => !NEEDS_NO_LOOK.test(request));
  const files = await Promise.all(asked.map((request) => resolveOne(folder, request).catch(() => undefined)));
  return files.filter((file) => typeof file === 'string');
}
