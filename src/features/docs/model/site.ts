import path from 'node:path';
import {readDate} from '../../../shared/dates.js';
import {addTo} from '../../../shared/graph.js';
import {memoize} from '../../../shared/memoize.js';
import {encodePath, withBase} from '../../../shared/urls.js';
import {ADDRESS, Navigation} from './navigation.js';
import {describePage, fieldsOf, textOf} from './pages.js';
import type {Page} from './pages.js';
import {showSidebar} from './shown-sidebar.js';
import type {Sidebar} from './navigation.js';
import {stringsOf} from './strings.js';
import type {Facts, Frame, RoutedPage} from './types.js';

const RIGHT_TO_LEFT = /^(Adlm|Arab|Hebr|Nkoo|Rohg|Syrc|Thaa)$/;

const languageOf = memoize((tag: string) => {
  let locale: Intl.Locale;
  try {
    locale = new Intl.Locale(tag);
  } catch {
    // A page's `lang` may be anything.
    locale = new Intl.Locale('en');
  }
  const name = new Intl.DisplayNames(locale, {type: 'language'}).of(locale.baseName) ?? tag;
  return {
    name: name.replace(/^./u, (letter) => letter.toLocaleUpperCase(locale.baseName)),
    dir: RIGHT_TO_LEFT.test(locale.maximize().script ?? '') ? ('rtl' as const) : ('ltr' as const),
    dates: new Intl.DateTimeFormat([locale.baseName, 'en'], {dateStyle: 'long', timeZone: 'UTC'}),
  };
});

/** The whole site as the theme sees it. */
export class DocsSite {
  /** By locale, the default first. A site with no locales has `undefined`. */
  readonly navigations = new Map<string | undefined, Navigation>();
  readonly sidebars: Sidebar[];
  readonly #facts: Facts;
  readonly #base: string;
  readonly #pages = new Map<string, Page>();

  constructor(routed: RoutedPage[], facts: Facts, base: string) {
    this.#facts = facts;
    this.#base = base;
    const byLocale = new Map<string | undefined, Page[]>();
    for (const page of routed.flatMap((each) => describePage(each, facts) ?? [])) {
      this.#pages.set(page.url, page);
      addTo(byLocale, page.locale, page);
    }
    for (const locale of facts.locales.length ? facts.locales : [undefined]) {
      const pages = byLocale.get(locale) ?? [];
      this.navigations.set(locale, new Navigation(pages, localeFolder(pages).slice(0, -1), facts, base));
    }
    this.sidebars = [...this.navigations.values()].flatMap(({sidebars}) => sidebars);
  }

  get title(): string {
    const {options, fallbackTitle, locales} = this.#facts;
    const home = this.#navigationOf(locales[0]).home;
    return options.title ?? textOf(fieldsOf(home?.props.hero).name) ?? home?.title ?? fallbackTitle;
  }

  /** The URL for a link in the config, or in the page at `from`. A page that is not translated is the default locale's. */
  urlOf(link: string, locale: string | undefined, from?: string): string {
    if (ADDRESS.test(link)) return link;
    const folder = path.posix.dirname(this.#pages.get(from ?? '')?.path ?? '');
    const wanted = link.startsWith('/') ? link : `${folder}/${link}`;
    for (const navigation of [this.#navigationOf(locale), ...this.navigations.values()]) {
      const url = navigation.find(wanted);
      if (url) return url;
    }
    if (link.startsWith(this.#base)) return link;
    return from ? withBase(this.#base, link) : withBase(this.#base, path.posix.join('/', link));
  }

  frameOf(routed: RoutedPage, translations: Record<string, string> = {}): Frame {
    const {options, locales, hasSearch, hasOrigin, files} = this.#facts;
    const {url, locale, props} = routed;
    const page = this.#pages.get(url);
    const navigation = this.#navigationOf(locale);
    const sidebar = navigation.sidebarOf(page ?? {url, path: ''});
    const {index = NaN} = sidebar.places.get(url) ?? {};
    const lang = locale ?? textOf(props.lang) ?? 'en';
    const {nav = [], social = []} = options;
    const socialLinks = Array.isArray(social)
      ? social
      : Object.entries(social).map(([label, link]) => ({label, link}));
    return {
      siteTitle: this.title,
      title: page?.title ?? textOf(props.title) ?? this.title,
      hasHeading: page?.heading !== undefined,
      isSplash: page?.isSplash ?? false,
      lang,
      dir: languageOf(lang).dir,
      strings: stringsOf(lang, options.strings),
      homeUrl: this.#homeUrl(locale),
      startUrl: navigation.sidebars
        .flatMap(({reading}) => reading.slice(0, 2))
        .find((each) => each.url !== url)?.url,
      nav: nav.map(({label, link}) => {
        const target = this.#configUrl(locale)(link);
        const section = navigation.sectionOf(link);
        const isInside = section !== undefined && page?.path.startsWith(`${section}/`);
        return {label, url: target, isCurrent: target === url || isInside};
      }),
      social: socialLinks.map(({label, link}) => ({label, url: this.#configUrl(locale)(link)})),
      languages: locales.flatMap((each) => {
        const target =
          translations[each] ?? (this.#navigationOf(each).pages.length ? this.#homeUrl(each) : '');
        return target
          ? [{locale: each, label: languageOf(each).name, url: target, isCurrent: each === locale}]
          : [];
      }),
      sidebar: showSidebar(sidebar, this.sidebars.indexOf(sidebar), url),
      previous: sidebar.reading[index - 1],
      next: sidebar.reading[index + 1],
      editUrl: page && this.#editUrlOf(page),
      updated: page && options.lastUpdated ? dayOf(props.updated ?? page.committed, lang) : undefined,
      footer: options.footer,
      hasSearch,
      hasOrigin,
      hasDiagram: page?.hasDiagram ?? false,
      files,
    };
  }

  #navigationOf(locale: string | undefined): Navigation {
    return this.navigations.get(locale) ?? this.navigations.values().next().value!;
  }

  /** Finding a folder's first page sorts the folder, so it is done once. */
  readonly #configUrl = memoize((locale: string | undefined) =>
    memoize((link: string) => this.urlOf(link, locale)),
  );

  /** Where a locale has no home page of its own, the theme adds one in its folder. */
  readonly #homeUrl = memoize((locale: string | undefined): string => {
    const {home, pages} = this.#navigationOf(locale);
    return home?.url ?? this.#base + encodePath(localeFolder(pages));
  });

  #editUrlOf({props, source}: Page): string | undefined {
    const {editUrl} = this.#facts.options;
    if (typeof props.editUrl === 'string') return props.editUrl;
    return editUrl && props.editUrl !== false ? editUrl.replace(/\/?$/, '/') + encodePath(source) : undefined;
  }
}

/** The folder of one locale's pages with its slash, if they have one. */
function localeFolder([page]: Page[]): string {
  return page ? page.name.slice(0, page.name.length - page.path.length) : '';
}

/** The day as it was written, so that it depends on no machine's zone. */
function dayOf(value: unknown, lang: string): Frame['updated'] {
  const iso = readDate(value)?.iso.slice(0, 10);
  return iso ? {iso, text: languageOf(lang).dates.format(new Date(iso))} : undefined;
}
