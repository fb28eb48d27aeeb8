// The second stage: compiles all templates into one bundle for Node.
import {requestsOf} from '../../site/source.js';
import {OutputCache} from '../cache/output-cache.js';
import {NO_TEMPLATES} from '../templates/compiler.js';
import type {Templates} from '../templates/compiler.js';
import {ModuleStates} from '../templates/module-states.js';
import {createModuleFinder, createPageResolver, templateOf} from '../templates/resolve-pages.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import type {BuildContext} from './context.js';
import {admit} from './discover.js';
import type {Sources} from './discover.js';
import {pageOfEntry} from './entry-pages.js';
import type {EntryItem} from './entry-pages.js';
import {contentFinder} from './worker.js';

export interface Compiled {
  readonly sources: Sources;
  readonly templates: Templates;
  readonly pages: readonly CompiledPage[];
  /** The requests of the user's entries that have turned out to be pages. */
  readonly pageItems: readonly EntryItem[];
  readonly states: ModuleStates;
  readonly cache: OutputCache;
}

export async function compile(context: BuildContext, sources: Sources): Promise<Compiled> {
  const {report, config} = context;
  const undecided = sources.entryItems.filter(({query}) => query === undefined);
  const count = sources.list.length;
  report.progress?.(0, `compiling ${count} template${count === 1 ? '' : 's'}`);
  const requests = [...sources.list.flatMap(requestsOf), ...undecided.map(({request}) => request)];
  const made = await report.attempt(() => compileTemplates(context, sources, requests));
  const templates = made ?? NO_TEMPLATES;

  const find = createModuleFinder(templates);
  const ruled = undecided.filter(({request}) => templateOf(request, find));
  // A page that does not compile never reaches the loader that gives its options.
  const ofRules = await admit(context, sources, ruled, (item) =>
    pageOfEntry(item, config.root, sources.siteData, templateOf(item.request, find)!.facts.page),
  );
  const resolve = createPageResolver(report, templates);
  const pages = [...(made ? sources.list : []), ...ofRules].map((source) => ({
    ...resolve(source),
    ...(source.kind !== 'script' && !source.content && {failed: true}),
  }));
  if (!pages.length) for (const error of templates.errors) report.add(error);

  const states = new ModuleStates(context.memory);
  const {renderer, packages} = context.session;
  const cache = new OutputCache(context, {
    templates,
    states,
    renderer,
    packages,
    features: context.features,
    contentOf: contentFinder(context, pages),
  });
  const pageItems = [...sources.entryItems.filter(({query}) => query !== undefined), ...ruled];
  return {sources, templates, pages, pageItems, states, cache};
}

async function compileTemplates(
  context: BuildContext,
  {sharingFolders}: Sources,
  requests: string[],
): Promise<Templates> {
  const {report, features, session, bridge} = context;
  let isStale = false;
  for (const feature of features) isStale = (await feature.invalidates?.()) === true || isStale;
  const templates = await session.templates.compile(report, {...bridge, sharingFolders}, requests, isStale);
  for (const warning of templates.warnings) report.addAs('warning', warning);
  await announce(context, templates);
  return templates;
}

/** Tells the features of a bundle before it runs. */
export async function announce({features}: BuildContext, {graph, assets}: Templates): Promise<void> {
  const modules = [...graph.byId.values()];
  for (const feature of features) await feature.compiled?.({modules, assets});
}
