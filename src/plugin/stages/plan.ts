// The fourth stage: gives each page an entry of the user's compiler, which runs next.
import {attachBridge} from '../../loader/bridge/index.js';
import {ClientEntries, entryNamesOf} from '../client/entries.js';
import type {PlannedPage} from '../client/entries.js';
import {LastingNames} from '../client/entry-names.js';
import {planPage} from '../client/plan.js';
import type {Plan} from '../client/plan.js';
import {shareRuntime} from '../client/shared-runtime.js';
import {addReloadEntry} from '../dev/reload-entry.js';
import type {BuildContext} from './context.js';
import type {Site} from './list.js';

export interface ClientPlan extends Site {
  readonly pages: readonly PlannedPage[];
  readonly client: ClientEntries;
  /** The files that the templates hold. */
  readonly templateFiles: ReadonlySet<string>;
}

export function plan(context: BuildContext, site: Site): ClientPlan {
  const {
    report,
    mode,
    session: {compiler},
  } = context;
  const {sources, templates} = site;
  const templateFiles = new Set(Array.from(templates.graph.byId.values(), ({file}) => file));
  const bridge = {...context.bridge, sharingFolders: sources.sharingFolders, templateFiles};
  attachBridge(compiler, bridge);

  const names = mode.isHot ? new LastingNames(context.memory) : undefined;
  const client = new ClientEntries(report, bridge, sources.entries, sources.providers, names);
  // Whatever has gone wrong, no request that names a page may reach the client's bundle.
  for (const item of site.pageItems) client.replace(item, []);
  const pages = planPages(context, site, client);
  if (mode.isLive)
    addReloadEntry(
      compiler,
      client.entries,
      [...new Set(pages.map((page) => page.client))].flatMap(entryNamesOf),
      mode.isHot,
    );
  shareRuntime(compiler, pages, client.entries);
  return {...site, pages, client, templateFiles};
}

/** Pages with the same modules, as those of one layout are, share one plan. */
function planPages(
  {memory, mode}: BuildContext,
  {pages, outputs}: Site,
  client: ClientEntries,
): PlannedPage[] {
  const withPages = new Set(outputs.flatMap((output) => (output.kind === 'page' ? [output.source] : [])));
  const known = new Map<unknown, Pick<PlannedPage, 'plan' | 'client'>>();
  return pages.map((page) => {
    const isOwn =
      page.entry !== undefined || page.kind === 'document' || page.failed || !withPages.has(page.id);
    const key = isOwn ? page : page.roots;
    if (!known.has(key)) {
      // A page that breaks keeps its entry while it is mended, so that hot updates carry on.
      const kept = page.failed ? memory.get<Plan>(`plan:${page.id}`, '') : undefined;
      const isShown = withPages.has(page.id) && !page.failed && page.kind !== 'document';
      const planned = kept ?? planPage(isShown ? page : {...page, roots: [], modules: []});
      const bundles = withPages.has(page.id) && page.bundles;
      const own = bundles ? {...planned, bundles} : planned;
      known.set(key, {plan: own, client: client.add(page, own)});
    }
    if (mode.isHot) memory.store.save(`plan:${page.id}`, '', known.get(key)!.plan);
    return {...page, ...known.get(key)!};
  });
}
