// Finds the files that client code must ask for exports by name: those with a `<Module>`, and barrels.
import {memoize} from '../shared/memoize.js';
import type {Loader} from './bridge/index.js';
import {readScript, resolveOwnScript, withForwarded} from './project-scripts.js';

const REQUEST =
  /\b(?:from|import|require)(?:[\s(]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*['"`]([^'"`!?\n]+)['"`]/g;

interface DividedFile {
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
