// Renders one page with React. The rest of the worker uses only this file, `bundle.ts`, `raw-html.ts` and `react.ts`.
import type {ReactNode} from 'react';
import type {Host, PageSummary} from '../../injectors/host.js';
import type {RenderHost} from '../../injectors/render-host.js';
import type {ProvidersPage} from '../../shared/browser/island-record.js';
import {fail} from '../../shared/errors/index.js';
import type {PageFiles, LazyModuleFiles, RenderedPage} from '../../shared/page-files.js';
import type {PageSettings} from './assemble.js';
import type {TemplateBundle} from './bundle.js';
import {CssInJs} from './css-in-js.js';
import {asPlainContent, islandOfModule} from './island.js';
import {PageRender} from './page-render.js';
import {insideEdges, withEdges} from './providers-markup.js';
import {unwrapRawHtml} from './raw-html.js';
import {createElement, toFragment, useContext} from './react.js';
import {Roots} from './roots.js';
import {inPlace, Place} from './shell.js';
import {RenderAgain} from './static-components.js';
import {setWatcher} from './watch-react.js';

export {forgetContextCalls} from './lost-providers.js';
export type {PageRender, PageSettings};

/** Gives the element to render. */
export type CreateRoot = (render: PageRender) => ReactNode;

export interface PageJob {
  files: PageFiles;
  publicPath: string;
  settings: PageSettings;
  bundle: TemplateBundle;
  /** Gives the page with fresh props, once for each time that it is rendered. */
  summary(): PageSummary;
  /** Starts client code afresh, once for each time that the page is rendered. */
  restart(): Promise<void>;
  /** Loads the page's modules. */
  loadRoot(): Promise<CreateRoot>;
  /** Edits the markup that no client code renders: the shell, and content before an island captures it. */
  editStatic?: (html: string) => string;
}

let current: PageRender | undefined;

/** The page that React is rendering. A module is evaluated once for all pages, so its top level has none. */
export const currentRender = (): PageRender | undefined => current;

const rendering = (name = 'Module'): PageRender =>
  current ?? fail('no-page-here', undefined, name, 'outside a component');

export function refuseInIsland(name: string): void {
  if (current?.isInIsland)
    fail('no-page-here', undefined, name, 'in an island, and the browser has no such function');
}

let contentRenders = 0;

export const pageHost: RenderHost & Pick<Host, 'currentPage'> = {
  island(props, Plain) {
    if (!contentRenders || useContext(Place) !== 'plain') return rendering().module(props, Plain);
    const island = islandOfModule(props);
    return createElement(Plain, island ? asPlainContent(island) : props);
  },
  tags(tag, props) {
    const render = rendering(tag === 'link' ? 'Styles' : 'Scripts');
    return render.isClientPage ? undefined : render.tags.forFiles(tag, {...props});
  },
  bundle: (props) =>
    contentRenders && useContext(Place) === 'plain' ? null : rendering().tags.forBundle({...props}),
  currentPage() {
    refuseInIsland('currentPage');
    return rendering('currentPage').page;
  },
};

/** Pages that follow each other are mostly alike, so this is the best guess for the next. */
let lastHadIslands = true;

/**
 * Only a rendering shows whether a page has islands, and which lazy modules. Its template may have
 * written `scripts` and `styles` anywhere, so where they turn out otherwise it is rendered once more.
 */
export async function renderPage(job: PageJob): Promise<RenderedPage> {
  const guess = finalFiles(job.files, [], lastHadIslands);
  let [render, rendered] = await renderOnce(job, guess, false);
  const ids = render.islands.records.map(({id}) => id);
  const lazyModules = render.watcher.lazyModules.list(ids);
  const files = finalFiles(job.files, lazyModules, ids.length > 0);
  if (job.files.need === 'with-islands') lastHadIslands = ids.length > 0;
  const {wantsTrace} = render.watcher.handlers;
  if (lazyModules.length || files.need !== guess.need || wantsTrace)
    [render, rendered] = await renderOnce(job, files, wantsTrace);

  const {html, outline} = rendered;
  const fileUrls = html.includes('file:')
    ? [...job.bundle.fileUrls].filter((url) => html.includes(url.replace(/[&'].*/, '')))
    : [];
  return {
    html,
    outline,
    fileUrls,
    problems: render.problems,
    unseenProviders: await render.unseenProviders(),
    lazyModules: lazyModules.map(({scripts, styles}) => ({scripts, styles})),
  };
}

function finalFiles(files: PageFiles, lazyModules: LazyModuleFiles[], hasIslands: boolean): PageFiles {
  const dropsScripts = files.need === 'with-islands' && !hasIslands;
  if (!dropsScripts && !lazyModules.length) return files;
  const all = (kind: 'scripts' | 'styles'): string[] => [
    ...new Set([files, ...lazyModules].flatMap((each) => each[kind])),
  ];
  const islands = Object.assign(
    {},
    ...lazyModules.map((lazyModule) => lazyModule.islands),
    files.islands,
  ) as PageFiles['islands'];
  const scripts = dropsScripts ? files.parentScripts : all('scripts');
  return {...files, need: dropsScripts ? 'never' : files.need, scripts, styles: all('styles'), islands};
}

async function renderOnce(
  job: PageJob,
  files: PageFiles,
  traces: boolean,
  liveProviders = new Set<string>(),
): Promise<[PageRender, {html: string; outline?: string}]> {
  const {publicPath, settings, bundle, editStatic} = job;
  const {scripts, styles} = files;
  // The summary's fields may be getters that record what the page reads, so it is added to and not copied.
  const page = Object.assign(job.summary(), {publicPath, scripts, styles});
  setCurrent(bundle, undefined);
  await job.restart();
  const roots = await Roots.load(bundle, settings, () => ({
    url: page.url,
    locale: (page as ProvidersPage).locale,
  }));
  const render = new PageRender({
    files,
    page,
    settings,
    roots,
    modules: bundle.modules,
    traces,
    liveProviders,
    editStatic,
  });
  const createRoot = await job.loadRoot();
  setCurrent(bundle, render);
  try {
    return [render, await render.render(createRoot(render))];
  } catch (error) {
    if (error instanceof RenderAgain) return await renderOnce(job, files, traces, liveProviders);
    throw error;
  } finally {
    if (current === render) setCurrent(bundle, undefined);
  }
}

function setCurrent({modules}: TemplateBundle, render: PageRender | undefined): void {
  current = render;
  setWatcher(render?.watcher);
  modules.onImport = render?.watcher.lazyModules.onImport;
}

/** The HTML of some content with no page around it, as for a feed. Its islands are plain prerendered content. */
export async function renderContent(
  node: ReactNode,
  {bundle, settings, page}: Pick<PageJob, 'bundle' | 'settings'> & {page: ProvidersPage},
): Promise<string> {
  const roots = await Roots.load(bundle, settings, () => page);
  contentRenders++;
  try {
    const content = roots.withProviders(inPlace('plain', withEdges(node)));
    const {body} = await roots.withHooks(content, (root) => toFragment(root, 'f-'));
    return new CssInJs().takeStyles(unwrapRawHtml(insideEdges(body)));
  } finally {
    contentRenders--;
  }
}
