// The steps before the client is bundled: find the pages, compile their templates, and plan their entries.
import {shortHash} from '../shared/hash.js';
import type {Build} from './build.js';
import {ClientEntries, entryNamesOf} from './client/entries.js';
import type {PageEntry} from './client/entries.js';
import {planPage} from './client/plan.js';
import type {Plan} from './client/plan.js';
import {isLive} from './dev/modes.js';
import {addReloadEntry} from './dev/reload-entry.js';
import {siteBase} from './html/public-path.js';
import {MarkupPages} from './markup/pages.js';
import type {Markup} from './markup/draft.js';
import {layerOf} from '../site/data-layers.js';
import {findEntryItems, pageOfEntry} from './pages/entries.js';
import type {Entries, EntryItem} from './pages/entries.js';
import {findPages} from '../site/find.js';
import {requestsOf} from '../site/source.js';
import type {DataLayer, PageSource} from '../site/source.js';
import type {Project} from './project.js';
import type {Templates} from './templates/compiler.js';
import {withImports} from './templates/graph.js';
import {checkSource, createModuleFinder, resolvePage, templateOf} from './templates/resolve-pages.js';
import type {CompiledPage, ModuleFinder} from './templates/resolve-pages.js';

export interface PlannedPage extends CompiledPage {
  plan: Plan;
  client: PageEntry;
  markup?: Markup;
}

export interface Prepared {
  pages: PlannedPage[];
  client: ClientEntries;
  assets: Templates['assets'];
}

const NO_PLAN: Plan = {steps: [], halves: [], bundles: [], hydratesAssets: false};

export async function prepare(project: Project, build: Build, given: Entries): Promise<Prepared> {
  const {bridge, compiler} = project;
  bridge.generated.clear();
  bridge.sharedHalves.clear();
  const client = new ClientEntries(build, bridge, given);
  const items = findEntryItems(given);
  // Whatever goes wrong below, no request that names a page may reach the client's bundle.
  for (const item of items) if (item.query !== undefined) client.replace(item, []);

  const compiled = await build.attempt(() => compilePages(project, build, items, client));
  const markupPages = new MarkupPages(project, build);
  const pages: PlannedPage[] = [];
  for (const page of compiled?.pages ?? []) {
    if (page.kind === 'markup') {
      const markup = page.failed
        ? undefined
        : await build.attempt(() => markupPages.prepare(page), page.output);
      const plan = {...NO_PLAN, bundles: markup?.links ?? []};
      if (markup) client.addWithoutScript(markup.request);
      pages.push({...page, failed: !markup, markup, plan, client: client.add(page, plan)});
      continue;
    }
    // A page that breaks keeps its entry while it is mended, so that hot updates carry on.
    const plan = page.failed ? (project.plans.get(page.id) ?? NO_PLAN) : planPage(page);
    pages.push({...page, plan, client: client.add(page, plan)});
  }
  if (bridge.hot) project.plans = new Map(pages.map(({id, plan}) => [id, plan]));

  if (isLive(compiler)) {
    const loaded = pages.flatMap((page) => entryNamesOf(page.client));
    addReloadEntry(client.entries, loaded, bridge.hot);
  }
  return {pages, client, assets: compiled?.templates.assets ?? []};
}

async function compilePages(
  project: Project,
  build: Build,
  items: EntryItem[],
  client: ClientEntries,
): Promise<{pages: CompiledPage[]; templates: Templates}> {
  const {options, renderer} = project;
  const {root} = build;
  const siteData: DataLayer[] = options.data ? [layerOf(options.data, root)] : [];
  const found = await findPages(build, options, siteData);
  project.sharingFolders = found.sharingFolders;

  const sources: PageSource[] = [];
  const wrappers = [project.providers ?? [], project.renderHooks.map(({request}) => request)].flat();
  const admit = async (source: PageSource | undefined): Promise<void> => {
    if (source && (await build.attempt(() => (checkSource(source, root), true), source.output)))
      sources.push(source.kind === 'markup' ? source : {...source, wrappers});
  };
  for (const item of items)
    if (item.query !== undefined) await admit(await build.attempt(() => pageOfEntry(item, root, siteData)));
  for (const source of found.sources) await admit(source);

  const undecided = items.filter(({query}) => query === undefined);
  if (sources.length) renderer.start();
  build.progress?.(0, `compiling ${sources.length} template${sources.length === 1 ? '' : 's'}`);
  const requests = [...sources.flatMap(requestsOf), ...undecided.map(({request}) => request)];
  const templates = await project.templates.compile(build, requests);
  for (const warning of templates.warnings) build.warn(warning);
  project.templateFiles = new Set(Array.from(templates.graph.byId.values(), ({file}) => file));

  const find = createModuleFinder(templates);
  for (const item of undecided) {
    const template = templateOf(item.request, find);
    if (!template) continue;
    client.replace(item, []);
    // A page that does not compile never reaches the loader that gives its options.
    await admit(await build.attempt(() => pageOfEntry(item, root, siteData, template.facts.page)));
  }

  const pages = sources.map((source) => resolvePage(build, source, templates, find));
  if (!pages.length) for (const error of templates.errors) build.error(error);
  else await openSession(project, pages, templates.code, find);
  return {pages, templates};
}

async function openSession(
  {renderer, options, compiler}: Project,
  pages: CompiledPage[],
  code: string,
  find: ModuleFinder,
): Promise<void> {
  const dataModules = new Set(
    pages.flatMap(({data}) => data.flatMap((layer) => ('module' in layer ? [layer.module] : []))),
  );
  const versionOf = (request: string): string => {
    const modules = withImports([find(request) ?? []].flat());
    return shortHash(modules.map(({version}) => version).join());
  };
  await renderer.call('open', {
    code,
    sources: pages.map(({id, kind, file, request, layout, output, data, mayGenerate}) => ({
      id,
      kind,
      file,
      request,
      layout,
      output,
      data,
      mayGenerate,
    })),
    dataVersions: new Map(Array.from(dataModules, (request) => [request, versionOf(request)])),
    base: siteBase(options.siteUrl, compiler.options.output.publicPath),
  });
  await renderer.call('loadData');
}
