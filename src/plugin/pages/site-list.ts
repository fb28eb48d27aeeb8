// Has the worker list the site's outputs, before anything is bundled for the browser or rendered.
import type {Questions, Session} from '../../prerender/protocol.js';
import type {Outline} from '../../shared/content.js';
import {fail} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import type {RenderedOutput} from '../../shared/outputs.js';
import {applyFilename} from '../../site/find.js';
import {dataModulesOf} from '../../site/source.js';
import type {PageSource} from '../../site/source.js';
import type {Build} from '../build.js';
import type {BuildCache} from '../cache/build-cache.js';
import {versionOfModules} from '../cache/module-versions.js';
import type {Failures} from '../failures.js';
import type {Project} from '../project.js';
import type {Templates} from '../templates/compiler.js';
import {createModuleFinder} from '../templates/resolve-pages.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {planRestarts} from '../templates/restarts.js';
import type {Sources} from './sources.js';

export function createQuestions({library}: Project, sources: Sources): Questions {
  return {
    filename({source: id, name}) {
      const {source, filename, frontMatter} = sources.found.get(id)!;
      return applyFilename(filename!, {name, source: source.file}, frontMatter);
    },
    async content(key) {
      const {parts, outline} = sources.contents.get(key) ?? (await library.document(key));
      return {parts, outline};
    },
    outlines() {
      const outlines = new Map<string, Outline>();
      for (const {id, file} of sources.list) {
        const outline = sources.contents.get(id)?.outline;
        if (outline) outlines.set(file, outline);
      }
      return outlines;
    },
    collection: (key) => library.collections.filesOf(key),
    image: (url) => library.images!.image(url),
    placeholder: (url) => library.images!.placeholder(url),
  };
}

/** Gives the worker a bundle and the sources that it serves. */
export async function openSession(
  project: Project,
  sources: (PageSource & Partial<CompiledPage>)[],
  templates: Templates,
): Promise<void> {
  const find = createModuleFinder(templates);
  const dataModules = new Set(sources.flatMap(dataModulesOf));
  const {graph} = templates;
  const restartsOf = planRestarts(graph, find(project.providers ?? ''), project.caches.statesOf(graph));
  const session: Session = {
    code: templates.code,
    sources: sources.map((source) => {
      const {
        id,
        kind,
        file,
        name,
        namedBy,
        output,
        request,
        layout,
        data,
        images,
        mustRun = false,
        mayHaveSchema = false,
      } = source;
      return {id, kind, file, name, namedBy, output, request, layout, data, images, mustRun, mayHaveSchema};
    }),
    restarts: new Map(sources.map(({id, modules}) => [id, modules ? restartsOf(modules) : []])),
    dataVersions: new Map(
      Array.from(dataModules, (request) => [request, versionOfModules([find(request) ?? []].flat())]),
    ),
    settings: project.indexSettings,
    origin: project.origin,
    images: project.library.images?.settings,
  };
  project.library.images?.adopt(templates);
  await project.renderer.call('open', session);
}

interface Listing {
  project: Project;
  build: Build;
  cache: BuildCache;
  failures: Failures;
}

/** The pages and endpoints of the site. A source that fails here is marked as failed. */
export async function listOutputs(
  {project, build, cache, failures}: Listing,
  pages: CompiledPage[],
): Promise<RenderedOutput[]> {
  const {renderer, integrations} = project;
  await cache.notePackages();
  cache.noteData(await renderer.call('loadData'));
  const running = pages.filter(({mustRun, failed}) => mustRun && !failed);
  const fresh = await cache.findFreshListings(running);
  for (const page of running.filter(({id}) => !fresh.has(id))) {
    const outcome = await failures.guard(page, page.output, () => renderer.call('list', page.id));
    await cache.noteListing(page, outcome);
    page.failed = !outcome || outcome.failures !== undefined;
  }

  const readers = integrations.filter((each) => 'html' in each || 'inspect' in each || 'done' in each);
  const list = await renderer.call(
    'outputs',
    readers.every(({props}) => props) ? [...new Set(readers.flatMap(({props}) => props!))] : 'all',
  );
  const byId = new Map(pages.map((page) => [page.id, page]));
  for (const [id, found] of list.failures) {
    const page = byId.get(id)!;
    if (!page.failed) failures.report(page, page.output, found);
    page.failed = true;
  }
  for (const error of list.errors) build.add(error);
  for (const [warning, output] of list.warnings) build.add(warning, output || undefined);
  if (list.outputs.length > limits.pages.most) fail('over-limit', undefined, 'The site', limits.pages.label);
  return list.outputs;
}
