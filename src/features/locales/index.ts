import type {FeatureFactory} from '../../core/feature.js';
import {setAttribute, writeAttribute} from '../../html/document.js';
import {isNotFoundPage} from '../../shared/outputs.js';
import {ownFile} from '../../shared/paths.js';
import {checkLocales} from './translations.js';

/** Tells each page's language and its translations, for the `locales` option. */
export const locales: FeatureFactory = ({locales: all, origin = ''}) =>
  all.length
    ? {
        name: 'locales',
        props: [],
        worker: {module: ownFile('features/locales/worker.js')},
        async discover(sources) {
          checkLocales(all);
          return sources;
        },
        html(_, {document, output, locale, translations = {}}) {
          const tags = document.headTags();
          const root = tags.find(({name}) => name === 'html');
          const written = new Set(tags.map(({attributes}) => attributes.get('hreflang')?.toLowerCase()));
          const links = Object.entries(isNotFoundPage(output, all) ? {} : translations)
            .filter(([each]) => !written.has(each.toLowerCase()))
            .map(
              ([each, url]) =>
                `<link rel="alternate" ${writeAttribute('hreflang', each)} ${writeAttribute('href', origin + url)}/>`,
            );
          const end = document.endOfHead();
          const lang =
            root && locale && !root.attributes.has('lang') ? [setAttribute(root, 'lang', locale)] : [];
          document.edit([...lang, {start: end, end, text: links.join('')}]);
        },
      }
    : undefined;
