// Finds the imports of an HTML page's scripts, as far as they show before compiling.
import fs from 'node:fs';
import path from 'node:path';
import type {HtmlDocument} from '../../html/document.js';
import {findImports} from '../../loader/split/imports.js';
import {SCRIPT_FILE} from '../../shared/paths.js';
import {isRooted} from '../../shared/urls.js';

const importsIn = (code: string, file = ''): string[] => findImports(code, file).map(({request}) => request);

/** An inline module is bundled, unless all that it imports is for the browser to load: URLs and mapped names. */
export function needsBundling(code: string, page: HtmlDocument): boolean {
  const maps = page.tags('script').filter(({attributes}) => attributes.get('type') === 'importmap');
  const names = maps.flatMap(({text}) =>
    Array.from(text.matchAll(/"([^"]+)"\s*:\s*"/g), ([, name]) => name!),
  );
  const isForBrowser = (request: string): boolean =>
    isRooted(request) ||
    names.some((name) => (name.endsWith('/') ? request.startsWith(name) : request === name));
  const requests = importsIn(code);
  return !requests.length || !requests.every(isForBrowser);
}

/** The paths that some code in a file imports, which may lack their extension. */
export function importedPaths(file: string, code: string): string[] {
  const relative = importsIn(code, SCRIPT_FILE.test(file) ? file : '').filter((request) =>
    /^\.\.?(\/|$)/.test(request),
  );
  return relative.map((request) => path.resolve(file, '..', request.replace(/\?.*/, '')));
}

/** Of the scripts in a pages folder, those that are loaded, or that one of those imports. */
export function loadedAmong(scripts: string[], loaded: string[]): Set<string> {
  const withoutExtension = (file: string): string => file.replace(SCRIPT_FILE, '');
  const all = new Set(scripts);
  const byStem = new Map(scripts.map((file) => [withoutExtension(file), file]));
  const find = (given: string): string[] =>
    all.has(given)
      ? [given]
      : fs.statSync(given, {throwIfNoEntry: false})?.isFile()
        ? []
        : [byStem.get(withoutExtension(given)) ?? byStem.get(path.join(given, 'index')) ?? []].flat();
  const found = new Set([...new Set(loaded)].flatMap(find));
  for (const file of found)
    for (const imported of importedPaths(file, fs.readFileSync(file, 'utf8')).flatMap(find))
      found.add(imported);
  return found;
}
