import {HtmlDocument, setAttribute, writeAttribute} from '../shared/html-document.js';
import type {Integration} from '../shared/integration.js';
import {isNotFoundPage} from '../shared/outputs.js';

/** Tells each page's language and its translations, for the `locales` option. */
export function hreflang(locales: string[], origin = ''): Integration {
  return {
    name: 'locales',
    props: [],
    html(html, {output, locale, translations = {}}) {
      const document = new HtmlDocument(html);
      const tags = document.headTags();
      const root = tags.find(({name}) => name === 'html');
      const written = new Set(tags.map(({attributes}) => attributes.get('hreflang')?.toLowerCase()));
      const links = Object.entries(isNotFoundPage(output, locales) ? {} : translations)
        .filter(([each]) => !written.has(each.toLowerCase()))
        .map(
          ([each, url]) =>
            `<link rel="alternate" ${writeAttribute('hreflang', each)} ${writeAttribute('href', origin + url)}/>`,
        );
      const end = document.endOfHead();
      const lang = root && locale && !root.attributes.has('lang') ? [setAttribute(root, 'lang', locale)] : [];
      document.edit([...lang, {start: end, end, text: links.join('')}]);
      return document.html;
    },
  };
}
