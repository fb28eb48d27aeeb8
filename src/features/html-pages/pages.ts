import type {Context} from '../../core/context.js';
import {findParts} from '../../loader/assets/html.js';
import {assetsOf} from '../../shared/content.js';
import {fileOf, isFile} from '../../shared/paths.js';
import type {PageSource} from '../../site/source.js';
import {Engines} from './engines.js';
import type {EngineResult} from './engines.js';
import {locateWritten, withTrace} from './frames.js';
import {bundleInlineModule} from './inline-module-loader.js';
import {findOtherEngine} from './other-engines.js';
import {importedPaths, loadedAmong, needsBundling} from './scripts.js';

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
