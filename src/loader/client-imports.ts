import {memoize} from '../shared/memoize.js';
import {relativeRequest, requestFor} from '../shared/paths.js';
import type {Loader} from './bridge/index.js';
import {ASKED_PART, withClientQuery} from './client-request.js';
import {readScript, resolveOwnScript, tryScan, withForwarded} from './project-scripts.js';
import {importsAndNames} from './split/asked-names.js';
import type {Asked} from './split/forwards.js';
import {edited} from './split/output.js';
import type {Output} from './split/output.js';
import {rangeOf} from './split/ranges.js';

/**
 * Adds to each request for a divided file the names that `code` takes from it. The bundler's tree shaking
 * would not do: it is off in development, keeps calls, and leaves the text in source maps.
 */
export async function askByName(loader: Loader, code: string, passedOn?: Asked): Promise<Output | undefined> {
  const divided = await findDividedImports(loader, code);
  const scanned = divided.size ? tryScan(code, loader.resourcePath) : undefined;
  const namespaces = new Set([...divided.values()].flatMap((each) => each.namespaces));
  const edits = (scanned ? importsAndNames(scanned, passedOn, namespaces) : []).flatMap(
    ({request, source, asked}) => {
      const file = divided.get(request)?.file;
      if (!file || !asked) return [];
      // With a query, the name of a workspace package would no longer match its `exports`.
      const resource = /^\.\.?\/[^#]*\w$/.test(request)
        ? request
        : relativeRequest(loader.context, requestFor(file));
      const text = JSON.stringify(withClientQuery(resource, {part: ASKED_PART, imports: asked}));
      return [{...rangeOf(source), text}];
    },
  );
  return edited(code, edits);
}

// Finds the files that client code must ask for exports by name: those with a `<Module>`, and barrels.

const REQUEST =
  /\b(?:from|import|require)(?:[\s(]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*['"`]([^'"`!?\n]+)['"`]/g;

export interface DividedFile {
  file: string;
  /** Its exports that are namespaces, as `export * as name` makes. */
  namespaces: string[];
}

const findersByLoader = new WeakMap<Loader, (request: string) => Promise<DividedFile | undefined>>();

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
  const file = await resolveOwnScript(loader, loader.context, request);
  const script = file === undefined ? undefined : await readScript(loader, file);
  if (!script || !(script.holdsModule || script.forwards.some((forward) => forward.file))) return undefined;
  const scripts = await withForwarded(loader, script, ({exported}) => exported === '*');
  const namespaces = scripts.flatMap(({forwards}) => forwards.filter(({imported}) => imported === '*'));
  return {file: script.file, namespaces: namespaces.map(({exported}) => exported)};
}
