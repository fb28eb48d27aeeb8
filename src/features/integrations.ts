export type {HtmlDocument} from '../html/document.js';
export type {EditedPage, FinishedSite, Integration, SitePage, SiteSetup} from '../config/integration.js';
export type {RenderHook} from '../shared/page-files.js';
export {styledComponents} from './styled-components/index.js';
export {prefetch} from './prefetch/index.js';
export {search} from './search/index.js';
export type {SearchOptions} from './search/pagefind.js';
export {htmlPluginHooks} from './html-plugin-hooks/index.js';
