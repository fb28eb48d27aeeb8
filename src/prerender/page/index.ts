// Renders one page with React. The rest of the worker uses only this file, `bundle.ts`, `raw-html.ts` and `react.ts`.
import type {ReactNode} from 'react';
import type {Host, PageSummary} from '../../injectors/host.js';
import type {RenderHost} from '../../injectors/render-host.js';
import {fail} from '../../shared/errors/index.js';
import type {PageFiles, Rendered, RenderSettings} from '../../shared/page-files.js';
import type {Bundle} from './bundle.js';
import {PageRender} from './page-render.js';

export type {PageRender};

export type PageSettings = Omit<RenderSettings, 'emitted'> & {emitted: Set<string>};

export interface PageJob {
  files: PageFiles;
  publicPath: string;
  settings: PageSettings;
  bundle: Bundle;
  /** Gives the page with fresh props, once for each time that it is rendered. */
  summary(): PageSummary;
  /** Loads the page's modules, and gives the element to render. */
  createRoot(render: PageRender): Promise<ReactNode>;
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

export const pageHost: RenderHost & Pick<Host, 'currentPage'> = {
  island: (props, nested) => rendering().island(props, nested),
  tags: (tag, props) => rendering(tag === 'link' ? 'Styles' : 'Scripts').tags.forFiles(tag, {...props}),
  bundle: (props) => rendering().tags.forBundle({...props}),
  currentPage() {
    refuseInIsland('currentPage');
    return rendering('currentPage').page;
  },
};

export async function renderPage(job: PageJob): Promise<Rendered> {
  const {files, publicPath, settings, bundle} = job;
  const {scripts, styles} = files;
  // The summary's fields may be getters that record what the page reads, so it is added to and not copied.
  const render = new PageRender(files, Object.assign(job.summary(), {publicPath, scripts, styles}), settings);
  current = undefined;
  const root = await job.createRoot(render);
  current = render;
  const {html, outline} = await render.render(root).finally(() => {
    if (current === render) current = undefined;
  });
  // Only now is it known that the page has no island, and its template may have written `scripts` anywhere.
  if (files.need === 'with-islands' && !render.records.length)
    return renderPage({...job, files: {...files, need: 'never', scripts: files.parentScripts}});
  const fileUrls = html.includes('file:')
    ? [...bundle.fileUrls].filter((url) => html.includes(url.replace(/[&'].*/, '')))
    : [];
  return {html, outline, fileUrls, warnings: render.warnings};
}
