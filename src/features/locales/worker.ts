import type {WorkerFeatureFactory} from '../../prerender/worker/feature.js';
import type {Problem} from '../../shared/errors/index.js';
import {displayPath} from '../../shared/paths.js';
import type {Route, SiteIndex} from '../../site/site-index.js';
import {findTranslations, localeOf} from './translations.js';

/** Gives each page its locale and the URLs of its translations. */
export function addLocales(routes: Route[], index: SiteIndex): Problem[] {
  const {locales, root} = index.settings;
  const pages = routes
    .filter(({isEndpoint}) => !isEndpoint)
    .map((route) => ({
      route,
      path: route.path,
      // A `slug` or a `permalink` moves a page, but not to another language.
      home: route.generated ? route.path : route.source.output,
      url: index.urlOf(route.path),
      source: displayPath(root, route.source.file),
      translationKey: index.propOf(route, 'translationKey'),
    }));
  const {translations, problems} = findTranslations(pages, locales);
  for (const page of pages) {
    page.route.locale = localeOf(page.home, locales).locale;
    page.route.translations = translations.get(page);
  }
  return problems;
}

const createLocales: WorkerFeatureFactory = () => ({routes: addLocales});
export default createLocales;
