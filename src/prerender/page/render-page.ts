import type {ReactNode} from 'react';
import type {PageSummary} from '../../injectors/host.js';
import type {ProvidersPage} from '../../shared/browser/island-record.js';
import type {PageFiles, LazyModuleFiles, RenderedPage} from '../../shared/page-files.js';
import type {PageSettings} from './assemble.js';
import type {TemplateBundle} from './bundle.js';
import {currentRender, setCurrent} from './current-render.js';
import {PageRender} from './page-render.js';
import {Roots} from './roots.js';
import {RenderAgain} from './static-components.js';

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
    if (currentRender() === render) setCurrent(bundle, undefined);
  }
}
