// Renders one page with React. The rest of the worker uses only this file, `bundle.ts`, `raw-html.ts` and `react.ts`.
export type {PageSettings} from './assemble.js';
export {currentRender} from './current-render.js';
export {pageHost, refuseInIsland, renderContent} from './host.js';
export {forgetContextCalls} from './lost-providers.js';
export type {PageRender} from './page-render.js';
export {renderPage} from './render-page.js';
export type {CreateRoot} from './render-page.js';
