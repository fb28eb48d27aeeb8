// Gives the worker a bundle and its sources, and answers what it asks of this thread.
import type {Questions, WorkerSource} from '../../prerender/protocol.js';
import type {Content} from '../../shared/content.js';
import {memoize} from '../../shared/memoize.js';
import {applyFilename} from '../../site/find.js';
import {publicFoldersOf} from '../../site/public-urls.js';
import {dataModulesOf} from '../../site/source.js';
import type {PageSource} from '../../site/source.js';
import {versionOfModules} from '../cache/module-versions.js';
import type {Templates} from '../templates/compiler.js';
import type {ModuleStates} from '../templates/module-states.js';
import {createModuleFinder} from '../templates/resolve-pages.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {planRestarts} from '../templates/restarts.js';
import type {BuildContext} from './context.js';
import type {Sources} from './discover.js';

/** Makes the function that gives the content of a page by its source's id, or of an entry by its file. */
export function contentFinder(
  context: BuildContext,
  sources: readonly PageSource[],
): (key: string) => Promise<Content> {
  const byId = memoize(() => new Map(sources.map(({id, content}) => [id, content])));
  return async (key) => {
    const {parts, outline} = byId(undefined).get(key) ?? (await context.kindOf(key)!.read!(key));
    return {parts, outline};
  };
}

interface Opening {
  pages: readonly (PageSource & Partial<CompiledPage>)[];
  templates: Templates;
  states: ModuleStates;
  /** Absent while the sources are still being found. */
  sources?: Sources;
}

export async function openWorker(
  context: BuildContext,
  {pages, templates, states, sources}: Opening,
): Promise<void> {
  const {
    config,
    features,
    base,
    mode,
    session: {renderer},
  } = context;
  const find = createModuleFinder(templates);
  const restartsOf = planRestarts(templates.graph, find(sources?.providers ?? ''), states);
  const dataModules = new Set(pages.flatMap(dataModulesOf));
  const questions: Questions = {
    filename({source: id, name}) {
      const {source, filename, frontMatter} = sources!.found.get(id)!;
      return applyFilename(filename!, {name, source: source.file}, frontMatter);
    },
    content: contentFinder(context, pages),
    outlines: () =>
      new Map(
        pages.flatMap(({file, content}) => (content?.outline ? [[file, content.outline] as const] : [])),
      ),
  };
  renderer.questions = Object.assign({}, ...features.map(({answers}) => answers), questions) as Questions;

  const {root, cleanUrls, locales, checkLinks} = config;
  await renderer.call('open', {
    code: templates.code,
    sources: pages.map(toWorkerSource),
    dataVersions: new Map(
      Array.from(dataModules, (request) => [request, versionOfModules([find(request) ?? []].flat())]),
    ),
    restarts: new Map(pages.map(({id, modules}) => [id, modules ? restartsOf(modules) : []])),
    settings: {
      root,
      base,
      cleanUrls,
      locales,
      showsDrafts: mode.showsDrafts,
      checksLinks: Boolean(checkLinks),
    },
    origin: config.origin,
    publicFolders: publicFoldersOf(config),
    features: features.flatMap(({name, worker}) => (worker ? [{name, ...worker}] : [])),
  });
}

/** Content stays here until the worker asks for it, and modules cannot be sent. */
function toWorkerSource(page: PageSource & Partial<CompiledPage>): WorkerSource {
  const {id, kind, file, linkedFile, name, namedBy, output, request, layout, data, images} = page;
  const {mustRun = false, mayHaveSchema = false} = page;
  return {
    id,
    kind,
    file,
    linkedFile,
    name,
    namedBy,
    output,
    request,
    layout,
    data,
    images,
    mustRun,
    mayHaveSchema,
  };
}
