// The first stage: which sources there are, and what those that are not code say.
import fs from 'node:fs';
import path from 'node:path';
import type {PageDescription} from '../../config/options.js';
import {callInTime} from '../../shared/call-option.js';
import {fail} from '../../shared/errors/index.js';
import type {CopiedOutput} from '../../shared/outputs.js';
import {requestFor} from '../../shared/paths.js';
import {layerOf} from '../../site/data-layers.js';
import {findPages} from '../../site/find.js';
import {listPublicFiles} from '../../site/public-files.js';
import type {DataLayer, FoundSource, PageSource} from '../../site/source.js';
import type {Entries} from '../bundler/differences.js';
import {checkSource} from '../templates/resolve-pages.js';
import type {BuildContext} from './context.js';
import {findEntryItems, pageOfEntry} from './entry-pages.js';
import type {EntryItem} from './entry-pages.js';

export interface Sources {
  readonly list: readonly PageSource[];
  /** By id, those of the `pages` option and of features. */
  readonly found: ReadonlyMap<string, FoundSource>;
  readonly sharingFolders: ReadonlyMap<string, string>;
  readonly publicFiles: readonly CopiedOutput[];
  /** The user's entries, and those of their requests that are pages or may be. */
  readonly entries: Entries;
  readonly entryItems: readonly EntryItem[];
  /** What every page has: data, and the modules that take part in rendering it. */
  readonly siteData: DataLayer[];
  readonly providers: string | undefined;
  readonly renderHooks: {name: string; request: string}[];
}

export async function discover(context: BuildContext, entries: Entries): Promise<Sources> {
  const {config, report, features, folders, session} = context;
  await context.ready;
  const publicFiles = await report.attempt(() =>
    config.publicFolders.flatMap((folder) => listPublicFiles(report, folder, session.compiler.outputPath)),
  );
  const ofFeatures = [];
  for (const feature of features) ofFeatures.push(await report.attempt(() => feature.find?.(context)));
  const own = ofFeatures.filter((each) => each !== undefined);
  const common: Sources = {
    list: [],
    found: new Map(),
    sharingFolders: new Map(),
    publicFiles: [...(publicFiles ?? []), ...own.flatMap(({copies}) => copies)],
    entries,
    entryItems: findEntryItems(entries),
    siteData: (await report.attempt(() => (config.data ? [layerOf(config.data, config.root)] : []))) ?? [],
    providers: findProviders(context),
    renderHooks: features.flatMap(({name, render}) =>
      render ? [{name, request: requestFor(path.resolve(config.root, render))}] : [],
    ),
  };

  const sources = await report.attempt(async (): Promise<Sources> => {
    const named = common.entryItems.filter(({query}) => query !== undefined);
    const ofEntries = await admit(context, common, named, (item) =>
      pageOfEntry(item, config.root, common.siteData),
    );
    const {sources: found, sharingFolders} = await findPages(report, {
      config,
      files: context.files,
      kindOf: context.kindOf,
      editListed: (pages) => features.reduce((all, feature) => feature.listed?.(all) ?? all, pages),
      added: await addedPages(context),
      siteData: common.siteData,
      outputFolder: session.compiler.outputPath,
    });
    let list: readonly PageSource[] = [
      ...ofEntries,
      ...(await admit(
        context,
        common,
        own.flatMap((each) => each.sources),
        (source) => source,
      )),
      ...(await admit(context, common, found, ({source}) => source)),
    ];
    folders.addPages(list);
    if (list.length) session.renderer.start();
    for (const feature of features) list = (await feature.discover?.(list)) ?? list;
    return {...common, list, sharingFolders, found: new Map(found.map((each) => [each.source.id, each]))};
  });
  return sources ?? common;
}

/** The sources that can be made of some items. Each that cannot is reported. */
export async function admit<Item>(
  {report}: BuildContext,
  {providers, renderHooks}: Sources,
  items: readonly Item[],
  create: (item: Item) => PageSource,
): Promise<PageSource[]> {
  const wrappers = [providers ?? [], renderHooks.map(({request}) => request)].flat();
  const admitted: PageSource[] = [];
  for (const item of items) {
    const source = await report.attempt(() => create(item));
    if (source && (await report.attempt(() => checkSource(source, report.root), source.output)))
      admitted.push(source.kind === 'document' ? source : {...source, wrappers});
  }
  return admitted;
}

/** While watching, that file may come and go. */
function findProviders({config: {providers}, report}: BuildContext): string | undefined {
  const file = providers.files.find((each) => !providers.isOptional || fs.existsSync(each));
  for (const each of file ? [] : providers.files) report.missing.add(each);
  return file && requestFor(file);
}

async function addedPages({features, report, config}: BuildContext): Promise<PageDescription[]> {
  const added: PageDescription[] = [];
  for (const feature of features.filter((each) => 'pages' in each)) {
    await report.attempt(async () => {
      const pages: unknown = await callInTime(
        {integration: feature.name, hook: 'pages'},
        config.timeout,
        () => feature.pages?.() ?? [],
      );
      const isValid =
        Array.isArray(pages) &&
        pages.every((page?: Partial<PageDescription>) => typeof page?.import === 'string');
      if (!isValid)
        fail(
          'integration-failed',
          undefined,
          feature.name,
          'pages',
          'it gave no list of `{import, filename?, data?}`.',
        );
      for (const page of pages as PageDescription[]) added.push(page);
    });
  }
  return added;
}
