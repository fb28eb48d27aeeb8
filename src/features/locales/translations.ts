import {fail, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {addTo} from '../../shared/graph.js';

export function checkLocales(locales: string[]): void {
  const names = new Intl.DisplayNames('en', {type: 'language', fallback: 'none'});
  const seen = new Set<string>();
  for (const locale of locales) {
    let language: string | undefined;
    try {
      language = names.of(new Intl.Locale(locale).language);
    } catch {
      // It is not even written as a language tag.
    }
    if (!language) fail('bad-locale', undefined, locale, 'is not a known language tag');
    if (seen.has(locale.toLowerCase())) fail('bad-locale', undefined, locale, 'is listed twice');
    seen.add(locale.toLowerCase());
  }
}

/** A page's locale, and its path below that locale's folder. */
export function localeOf(output: string, locales: string[]): {locale: string; below: string} {
  const [first = '', ...rest] = output.split('/');
  const own = rest.length
    ? locales.find((locale) => locale.toLowerCase() === first.toLowerCase())
    : undefined;
  return own ? {locale: own, below: rest.join('/')} : {locale: locales[0]!, below: output};
}

interface Translated {
  path: string;
  /** The path that its source gives it, before any prop moves it. */
  home: string;
  url: string;
  /** For messages. */
  source: string;
  translationKey: unknown;
}

/** The URL of each page in every locale that has it, in the order of `locales`. */
export function findTranslations<Page extends Translated>(
  pages: Page[],
  locales: string[],
): {translations: Map<Page, Record<string, string>>; problems: Problem[]} {
  const keyOf = ({translationKey}: Page): string | undefined =>
    typeof translationKey === 'string' || typeof translationKey === 'number'
      ? String(translationKey)
      : undefined;
  const byPath = new Map<string, Page[]>();
  for (const page of pages) addTo(byPath, localeOf(page.home, locales).below, page);
  const groups = new Map<string, Page[]>();
  for (const [below, same] of byPath) {
    // A page without a key goes with the key of the pages at its path.
    const inherited = same.map(keyOf).find((key) => key !== undefined);
    for (const page of same) {
      const key = keyOf(page) ?? inherited;
      addTo(groups, key === undefined ? `path ${below}` : `key ${key}`, page);
    }
  }

  const translations = new Map<Page, Record<string, string>>();
  const problems: Problem[] = [];
  for (const [key, group] of groups) {
    const urls: Record<string, string> = {};
    for (const locale of locales) {
      const [first, second] = group.filter(({home}) => localeOf(home, locales).locale === locale);
      if (first) urls[locale] = first.url;
      if (!first || !second) continue;
      const [one, other] = [first, second].map(({source, path}) => `${source} (${path})`);
      problems.push(
        problem('translation-repeated', undefined, key.replace(/^\w+ /, ''), locale, one!, other!),
      );
    }
    for (const page of group) translations.set(page, urls);
  }
  return {translations, problems};
}
