// The steps before the client is bundled: find the sources, compile them, list the outputs, and plan their entries.
import {memoize} from '../shared/memoize.js';
import type {Output} from '../shared/outputs.js';
import {listPublicFiles} from '../site/public-files.js';
import {dataModulesOf, requestsOf} from '../site/source.js';
import type {PageSource} from '../site/source.js';
import type {Build} from './build.js';
import {BuildCache} from './cache/build-cache.js';
import {ClientEntries, entryNamesOf} from './client/entries.js';
import type {PageEntry} from './client/entries.js';
import {planPage} from './client/plan.js';
import type {Plan} from './client/plan.js';
import {isLive} from './dev/modes.js';
import {addReloadEntry} from './dev/reload-entry.js';
import {Failures} from './failures.js';
import {findEntryItems, pageOfEntry} from './pages/entries.js';
import type {Entries, EntryItem} from './pages/entries.js';
import {createQuestions, listOutputs, openSession} from './pages/site-list.js';
import {Sources} from './pages/sources.js';
import {findPresetFiles} from './preset.js';
import type {Project} from './project.js';
import type {Templates} from './templates/compiler.js';
import {createModuleFinder, createPageResolver, templateOf} from './templates/resolve-pages.js';
import type {CompiledPage} from './templates/resolve-pages.js';

export interface PlannedPage extends CompiledPage {
  plan: Plan;
  client: PageEntry;
}

export interface Prepared {
  pages: PlannedPage[];
  outputs: Output[];
  client: ClientEntries;
  /** Absent if the build failed before it had any. */
  templates?: Templates;
  cache: BuildCache;
  failures: Failures;
}

/** One build on its way through these steps. */
interface Work extends Omit<Prepared, 'pages'> {
  project: Project;
  build: Build;
  compiled: CompiledPage[];
  sources?: Sources;
}

export async function prepare(project: Project, build: Build, given: Entries): Promise<Prepared> {
  const {bridge, compiler, options, caches} = project;
  if (caches.packages.haveChanged()) await project.close();
  // While watching, those files come and go.
  Object.assign(options, findPresetFiles(project.givenOptions, build.root, build.missing));
  bridge.generated.clear();
  bridge.sharedHalves.clear();
  const cache = new BuildCache(project, build);
  project.library.startBuild(build, cache.disk);
  const client = new ClientEntries(build, bridge, given);
  const work: Work = {
    project,
    build,
    client,
    cache,
    failures: new Failures(build),
    compiled: [],
    outputs: [],
  };
  const items = findEntryItems(given);
  // Whatever goes wrong below, no request that names a page may reach the client's bundle.
  for (const item of items) if (item.query !== undefined) client.replace(item, []);

  await build.attempt(async () => {
    work.sources = await findSources(work, items);
    await compileSources(work, work.sources, items);
    if (work.compiled.length) work.outputs = await listOutputs(work, work.compiled);
  });
  const copies = await build.attempt(() =>
    project.publicFolders.flatMap((folder) => listPublicFiles(build, folder, compiler.outputPath)),
  );
  const pages = planPages(work);
  if (isLive(compiler))
    addReloadEntry(
      client.entries,
      [...new Set(pages.map((page) => page.client))].flatMap(entryNamesOf),
      bridge.hot,
    );
  return {...work, pages, outputs: [...work.outputs, ...(copies ?? [])]};
}

async function findSources({project, build, failures}: Work, items: EntryItem[]): Promise<Sources> {
  const {renderer, earlyModules} = project;
  const sources = new Sources(project, build);
  renderer.questions = createQuestions(project, sources);
  for (const item of items)
    if (item.query !== undefined) await sources.add(() => pageOfEntry(item, build.root, sources.siteData));
  await sources.find();
  if (sources.list.length) renderer.start();
  await sources.compileMarkdown();

  // An engine needs its page's props, and the files that its result names must be in the templates' bundle.
  const loadData = memoize(async () => {
    const pages = sources.list.filter(({kind}) => kind === 'markup');
    const modules = await earlyModules.compile(build, pages.flatMap(dataModulesOf));
    const resolve = createPageResolver(build, modules);
    const broken = new Set(pages.filter((page) => resolve(page).failed));
    // The worker keeps its listings only for the sources of the session, so all are named.
    await openSession(
      project,
      sources.list.map((page) =>
        page.kind === 'markup' ? page : {...page, data: [], images: undefined, mustRun: true},
      ),
      modules,
    );
    await renderer.call('loadData');
    return broken;
  });
  await sources.compileMarkup(async (page) => {
    if ((await loadData(undefined)).has(page)) return undefined;
    const outcome = await failures.guard(page, page.output, () => renderer.call('props', page.id));
    return outcome?.failures ? undefined : outcome?.value;
  });
  return sources;
}

async function compileSources(work: Work, sources: Sources, items: EntryItem[]): Promise<void> {
  const {project, build, client, cache} = work;
  const {library} = project;
  const undecided = items.filter(({query}) => query === undefined);
  build.progress?.(0, `compiling ${sources.list.length} template${sources.list.length === 1 ? '' : 's'}`);
  const requests = [...sources.list.flatMap(requestsOf), ...undecided.map(({request}) => request)];
  const isStale = await library.collections.refresh(project.templates.collections);
  const templates = (work.templates = await project.templates.compile(build, requests, isStale));
  await library.collections.refresh(project.templates.collections);
  for (const warning of templates.warnings) build.addAs('warning', warning);
  project.templateFiles = new Set(Array.from(templates.graph.byId.values(), ({file}) => file));

  const find = createModuleFinder(templates);
  for (const item of undecided) {
    const template = templateOf(item.request, find);
    if (!template) continue;
    client.replace(item, []);
    // A page that does not compile never reaches the loader that gives its options.
    await sources.add(() => pageOfEntry(item, build.root, sources.siteData, template.facts.page));
  }

  const resolve = createPageResolver(build, templates);
  const hasFailed = ({id, kind}: PageSource): boolean => kind !== 'script' && !sources.contents.has(id);
  work.compiled = sources.list.map((source) => ({
    ...resolve(source),
    ...(hasFailed(source) && {failed: true}),
  }));
  cache.adopt(templates, sources);
  if (work.compiled.length) await openSession(project, work.compiled, templates);
  else for (const error of templates.errors) build.add(error);
}

/** Gives each page its entry. Pages with the same modules, as those of one layout are, share one plan. */
function planPages({project, client, compiled, outputs, sources}: Work): PlannedPage[] {
  const withPages = new Set(outputs.flatMap((output) => (output.kind === 'page' ? [output.source] : [])));
  const known = new Map<unknown, Pick<PlannedPage, 'plan' | 'client'>>();
  const pages = compiled.map((page): PlannedPage => {
    const isOwn =
      page.entry !== undefined || page.kind === 'markup' || page.failed || !withPages.has(page.id);
    const key = isOwn ? page : page.roots;
    if (!known.has(key)) {
      // A page that breaks keeps its entry while it is mended, so that hot updates carry on.
      const kept = page.failed ? project.plans.get(page.id) : undefined;
      const shown = withPages.has(page.id) && !page.failed && page.kind !== 'markup';
      const planned = kept ?? planPage(shown ? page : {...page, roots: [], modules: []});
      const bundles = withPages.has(page.id) ? sources?.bundles.get(page.id) : undefined;
      const plan = bundles ? {...planned, bundles} : planned;
      known.set(key, {plan, client: client.add(page, plan)});
    }
    return Object.assign(page, known.get(key)!);
  });
  if (project.bridge.hot) project.plans = new Map(pages.map(({id, plan}) => [id, plan]));
  return pages;
}
