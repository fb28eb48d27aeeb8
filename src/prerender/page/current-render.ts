import type {TemplateBundle} from './bundle.js';
import type {PageRender} from './page-render.js';
import {setWatcher} from './watch-react.js';

let current: PageRender | undefined;

/** The page that React is rendering. A module is evaluated once for all pages, so its top level has none. */
export const currentRender = (): PageRender | undefined => current;

export function setCurrent({modules}: TemplateBundle, render: PageRender | undefined): void {
  current = render;
  setWatcher(render?.watcher);
  modules.onImport = render?.watcher.lazyModules.onImport;
}
