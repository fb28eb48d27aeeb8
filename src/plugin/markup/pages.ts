import {isFile} from '../../loader/assets/file-finder.js';
import {findParts} from '../../loader/assets/html.js';
import type {Bundle} from '../../loader/bridge.js';
import {bundleInlineModule} from '../../loader/markup-loader.js';
import type {Content} from '../../shared/content.js';
import {fileOf} from '../../shared/paths.js';
import type {PageSource} from '../../site/source.js';
import type {Build} from '../build.js';
import type {Project} from '../project.js';
import {Engines} from './engines.js';
import type {PropsOf, Rendered} from './engines.js';
import {locateWritten, withTrace} from './frames.js';
import {findOtherEngine} from './other-engines.js';
import {importedPaths, loadedAmong, needsBundling} from './scripts.js';

/** An HTML or Handlebars page after its engine has run. */
export interface Markup {
  /** Absent if a file that it names is missing. */
  content?: Content;
  bundles: Bundle[];
  /** The paths of the code that it loads. */
  code: string[];
}

/**
 * Runs the engines of the HTML and Handlebars pages among `sources`, and finds their URLs. A page that is not
 * in `pages` has failed. `scripts` are the files among `sources` that these pages load.
 */
export async function prepareMarkup(
  project: Project,
  build: Build,
  sources: PageSource[],
  propsOf: PropsOf,
): Promise<{pages: Map<PageSource, Markup>; scripts: Set<string>}> {
  const own = sources.filter(({kind}) => kind === 'markup');
  const engines = new Engines(project, build, own, propsOf);
  const pages = new Map<PageSource, Markup>();
  for (const page of own) {
    await build.attempt(async () => {
      const rendered = await engines.render(page);
      if (rendered) pages.set(page, await findUrls(project, build, page, rendered));
    }, page.output);
  }
  engines.close();
  const scripts = sources.filter(({kind, entry}) => kind === 'script' && !entry).map(({file}) => file);
  return {
    pages,
    scripts: loadedAmong(
      scripts,
      [...pages.values()].flatMap(({code}) => code),
    ),
  };
}

async function findUrls(
  {library, bridge, options}: Project,
  build: Build,
  {file, output}: PageSource,
  rendered: Rendered,
): Promise<Markup> {
  const {html, frames} = rendered;
  const resolver = library.createResolver(file, 'html');
  const code: string[] = [];
  const {parts, bundles} = await findParts(html, resolver, (url) => locateWritten(frames, url), {
    ofInlineModule(text, document) {
      const imported = importedPaths(file, text);
      // As with its other URLs, a page of micro-ssg may import what is no source file.
      const isLeft = options.preset === 'micro-ssg' && !imported.some(isFile);
      if (isLeft || options.sources === false || !needsBundling(text, document)) return undefined;
      code.push(...imported);
      return bundleInlineModule(bridge, build.root, file, text);
    },
  });
  library.watchProbes(resolver.probes);
  const leftover = options.preprocessor ? undefined : findOtherEngine(rendered);
  const problems = leftover ? [leftover, ...resolver.problems] : resolver.problems;
  for (const found of problems) build.add(withTrace(found, frames), output);
  const isWhole = problems.every((found) => found.code !== 'file-missing');
  return {
    content: isWhole ? {parts} : undefined,
    bundles,
    code: [...code, ...bundles.map(({request}) => fileOf(request))],
  };
}
