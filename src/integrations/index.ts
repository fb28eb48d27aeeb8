export type {HtmlDocument} from '../shared/html-document.js';
export type {EditedPage, FinishedSite, Integration, SitePage, SiteSetup} from '../shared/integration.js';
export type {RenderHook} from '../shared/page-files.js';
export {styledComponents} from './styled-components.js';
export {prefetch} from './prefetch.js';
export {search} from './search.js';
export type {SearchOptions} from './search-index.js';
export {htmlPluginHooks} from './html-plugin.js';
