import type {Integration, SitePage} from '../../config/integration.js';
import {HtmlDocument} from '../../html/document.js';

/** Links that are not to be followed ahead of a click. */
const LEFT_ALONE = '[download], [rel~=nofollow], [data-no-prefetch]';
/** A path that ends in any extension but that of a page, in the syntax of `URLPattern`. */
const OTHER_FILE = String.raw`/(.*\.(?!html?$)[^\/.]+)`;

/** Has the browser fetch a page of the site when its link is pointed at. The rules are data, so no script runs. */
export function prefetch(): Integration {
  return {
    name: 'prefetch',
    props: [],
    html(html, page) {
      const base = baseOf(page).replace(/[:*+?(){}\\]/g, '\\$&');
      const conditions = [
        {href_matches: {pathname: `${base}*`}},
        {not: {href_matches: {pathname: OTHER_FILE}}},
        {not: {selector_matches: LEFT_ALONE}},
      ];
      const rules = JSON.stringify({prefetch: [{where: {and: conditions}, eagerness: 'moderate'}]});
      const document = new HtmlDocument(html);
      const tag = `<script type="speculationrules">${rules.replaceAll('<', '\\u003c')}</script>`;
      document.insert(document.endOfHead(), tag);
      return document.html;
    },
  };
}

/** A page's URL is the base path, and then one segment for each of its output. */
function baseOf({url, output}: SitePage): string {
  return `${url.split('/').slice(0, -output.split('/').length).join('/')}/`;
}
