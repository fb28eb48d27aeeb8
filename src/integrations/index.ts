export type {HtmlDocument} from '../shared/html-document.js';
export type {FinishedSite, Integration, SitePage, SiteSetup} from '../shared/integration.js';
export type {RenderHook} from '../shared/page-files.js';
export {styledComponents} from './styled-components.js';
