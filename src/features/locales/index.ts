import type {FinishedSite} from '../../config/integration.js';
import type {FeatureFactory} from '../../core/feature.js';
import {hasRel, HtmlDocument, replaceElement, setAttribute, writeAttribute} from '../../html/document.js';
import {HiddenPages, refusesIndexing} from '../../html/robots.js';
import type {Tag} from '../../html/tags.js';
import {bytesOf} from '../../output/sink.js';
import {isNotFoundPage} from '../../shared/outputs.js';
import {ownFile} from '../../shared/paths.js';
import {checkLocales} from './translations.js';

/** Tells each page's language and its translations, for the `locales` option. */
export const locales: FeatureFactory = ({locales: all, origin = ''}) => {
  if (!all.length) return undefined;
  const hidden = new HiddenPages();
  return {
    name: 'locales',
    props: ['noindex'],
    worker: {module: ownFile('features/locales/worker.js')},
    async discover(sources) {
      checkLocales(all);
      return sources;
    },
    html(_, {document, output, locale, translations = {}}) {
      const tags = document.headTags();
      const root = tags.find(({name}) => name === 'html');
      const written = new Set(
        tags.filter(linksTranslation).map(({attributes}) => attributes.get('hreflang')!.toLowerCase()),
      );
      const links = Object.entries(isNotFoundPage(output, all) ? {} : translations)
        .filter(([each]) => !written.has(each.toLowerCase()))
        .map(
          ([each, url]) =>
            `<link rel="alternate" ${writeAttribute('hreflang', each)} ${writeAttribute('href', origin + url)}/>`,
        );
      const end = document.endOfHead();
      const lang = root && locale && !root.attributes.has('lang') ? [setAttribute(root, 'lang', locale)] : [];
      document.edit([...lang, {start: end, end, text: links.join('')}]);
    },
    inspect: (document, {output}) => hidden.note(output, refusesIndexing(document)),
    done: (site) => unlinkHidden(site, hidden),
  };
};

/** A feed or a PDF may have a language too. */
function linksTranslation(tag: Tag): boolean {
  const {attributes} = tag;
  return (
    hasRel(tag, 'alternate') && attributes.has('hreflang') && /html|^$/i.test(attributes.get('type') ?? '')
  );
}

/** Takes out the links to and from `noindex` pages. Which those are shows only once all are rendered. */
async function unlinkHidden(site: FinishedSite, hidden: HiddenPages): Promise<void> {
  const urls = new Set(site.pages.filter((page) => hidden.has(page, site.isShard)).map(({url}) => url));
  for (const {output, url, translations = {}} of urls.size ? site.pages : []) {
    const dropped = Object.values(translations)
      .filter((each) => urls.has(url) || urls.has(each))
      .map((each) => (site.origin ?? '') + each);
    const bytes = dropped.length ? await site.read(output) : undefined;
    if (!bytes) continue;
    const document = new HtmlDocument(bytesOf(bytes).toString());
    const links = document
      .headTags()
      .filter((tag) => linksTranslation(tag) && dropped.includes(tag.attributes.get('href') ?? ''));
    document.edit(links.map((link) => replaceElement(link, '')));
    if (links.length) site.emit(output, document.html);
  }
}
