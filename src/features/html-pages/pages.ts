import fs from 'node:fs';
import path from 'node:path';
import type {Context} from '../../core/context.js';
import type {HtmlDocument} from '../../html/document.js';
import {findParts} from '../../loader/assets/html.js';
import {findImports} from '../../loader/split/imports.js';
import {assetsOf} from '../../shared/content.js';
import {fileOf, isFile, SCRIPT_FILE} from '../../shared/paths.js';
import {isRooted} from '../../shared/urls.js';
import type {PageSource} from '../../site/source.js';
import {Engines, findOtherEngine} from './engines.js';
import type {EngineResult} from './engines.js';
import {locateWritten, withTrace} from './frames.js';
import {bundleInlineModule} from './inline-module-loader.js';

/** An HTML or Handlebars page after its engine has run. */
interface Resolved extends Pick<PageSource, 'content' | 'assets' | 'bundles'> {
  /** The paths of the code that it loads. */
  code: string[];
}

/** Runs the engines of the HTML and Handlebars pages, and finds their URLs. A page that gets no content has failed. */
export async function addDocuments(context: Context, sources: readonly PageSource[]): Promise<PageSource[]> {
  const engines = new Engines(context, sources);
  const known: PageSource[] = [];
  const code: string[] = [];
  for (const source of sources) {
    const resolved = await context.report.attempt(async () => {
      const rendered = source.kind === 'document' ? await engines.render(source) : undefined;
      return rendered && findUrls(context, source, rendered);
    }, source.output);
    const {code: loaded = [], ...own} = resolved ?? {};
    code.push(...loaded);
    known.push(resolved ? {...source, ...own} : source);
  }
  engines.close();
  // A script that an HTML page loads is not itself a page.
  const scripts = loadedAmong(
    sources.filter(({kind, entry}) => kind === 'script' && !entry).map(({file}) => file),
    code,
  );
  return known.filter(({entry, file}) => entry || !scripts.has(file));
}

async function findUrls(
  {config, report, urls, generated}: Context,
  {file, output}: PageSource,
  rendered: EngineResult,
): Promise<Resolved> {
  const {html, frames} = rendered;
  const resolver = urls.resolverFor(file, 'html');
  const code: string[] = [];
  const {parts, bundles} = await findParts(html, resolver, (url) => locateWritten(frames, url), {
    ofInlineModule(text, document) {
      const imported = importedPaths(file, text);
      // As with its other URLs, a page of micro-ssg may import what is no source file.
      const isLeft = config.htmlLayout === 'micro-ssg' && !imported.some(isFile);
      if (isLeft || config.sources === false || !needsBundling(text, document)) return undefined;
      code.push(...imported);
      return bundleInlineModule(generated, config.root, file, text);
    },
  });
  urls.watch(resolver.probes);
  const leftover = config.preprocessor ? undefined : findOtherEngine(rendered);
  const problems = leftover ? [leftover, ...resolver.problems] : resolver.problems;
  for (const found of problems) report.add(withTrace(found, frames), output);
  const isWhole = problems.every((found) => found.code !== 'file-missing');
  return {
    ...(isWhole && {content: {parts}, assets: assetsOf(parts), bundles}),
    code: [...code, ...bundles.map(({request}) => fileOf(request))],
  };
}

// What the code that an HTML page loads imports, as far as that can be told before it is compiled.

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
