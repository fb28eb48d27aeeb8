// Writes resolved metadata as the tags of a head.
import {listOf, withUrl} from './fields.js';
import type {Fields} from './fields.js';
import type {Metadata, Resolved} from './metadata.js';

export type HeadTag = [tag: string, props: Fields];

const words = (text: string): string[] => text.split(' ');
const separated = (name: string, mark: string): string =>
  name.replace(/[A-Z]/g, (letter) => mark + letter.toLowerCase());
const fieldsOf = (value: unknown): Fields => (value ?? {}) as Fields;
const textOf = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value));

/** One tag for each value that there is. */
const metas =
  (attribute: string) =>
  (name: string, values: unknown): HeadTag[] =>
    listOf<unknown>(values).flatMap((value): HeadTag[] =>
      value === undefined || value === null || value === ''
        ? []
        : [['meta', {[attribute]: name, content: textOf(value)}]],
    );
const named = metas('name');
const property = metas('property');

const links = (rel: string, values: unknown, added: Fields = {}): HeadTag[] =>
  listOf(values)
    .map(withUrl)
    .map(({url, ...rest}) => ['link', {rel, ...added, href: textOf(url), ...rest}]);

/** Each item is a value, or has one as its `url` and more in fields. */
const structured = (write: typeof named, name: string, items: unknown, fields: string): HeadTag[] =>
  listOf(items)
    .map(withUrl)
    .flatMap((item) => [
      ...write(name, item.url),
      ...words(fields).flatMap((field) =>
        write(`${name}:${separated(field, '_')}`, item[field] || undefined),
      ),
    ]);

const VIEWPORT = words(
  'width height initialScale minimumScale maximumScale userScalable viewportFit interactiveWidget',
);
const PLAIN = words(
  'description applicationName generator referrer creator publisher abstract category classification',
);
const ROBOTS = words(
  'noarchive nosnippet noimageindex nocache notranslate indexifembedded nositelinkssearchbox unavailable_after max-video-preview max-image-preview max-snippet',
);
const VERIFIERS = {
  google: 'google-site-verification',
  yahoo: 'y_key',
  yandex: 'yandex-verification',
  me: 'me',
};
const ICONS = {shortcut: 'shortcut icon', icon: 'icon', apple: 'apple-touch-icon', other: 'icon'};
/** The fields of each kind of Open Graph object. A list's tag is its name without the plural. */
const OG_KINDS: Record<string, string> = {
  article: 'publishedTime modifiedTime expirationTime authors section tags',
  book: 'isbn releaseDate authors tags',
  profile: 'firstName lastName username gender',
  music: 'duration albums songs musicians creators releaseDate',
  video: 'actors directors writers duration releaseDate tags series',
};

export function headTags({metadata, viewport}: Resolved, isNotFound: boolean): HeadTag[] {
  const title = metadata.title?.absolute;
  const {canonical, languages, media, types} = fieldsOf(metadata.alternates);
  const {previous, next} = fieldsOf(metadata.pagination);
  const {other: verifiers, ...verification} = fieldsOf(metadata.verification);
  const alternates = Object.entries({hrefLang: languages, media, type: types});
  return [
    ['meta', {charSet: 'utf-8'}],
    ...viewportTags(viewport),
    ...named('robots', isNotFound ? 'noindex' : undefined),
    ...(title ? [['title', {children: title}] satisfies HeadTag] : []),
    ...PLAIN.flatMap((name) => named(separated(name, '-'), metadata[name])),
    ...listOf(metadata.authors).flatMap(({name, url}) => [...links('author', url), ...named('author', name)]),
    ...links('manifest', metadata.manifest),
    ...named('keywords', listOf<string>(metadata.keywords).join(',')),
    ...named('robots', robotsOf(metadata.robots)),
    ...named('googlebot', robotsOf(fieldsOf(metadata.robots).googleBot)),
    ...words('archives assets bookmarks').flatMap((name) => links(name, metadata[name])),
    ...links('prev', previous),
    ...links('next', next),
    ...Object.entries({...fieldsOf(metadata.other), ...fieldsOf(verifiers)}).flatMap(([name, value]) =>
      named(name, value),
    ),
    ...links('canonical', canonical),
    ...alternates.flatMap(([attribute, all]) =>
      Object.entries(fieldsOf(all)).flatMap(([key, value]) => links('alternate', value, {[attribute]: key})),
    ),
    ...Object.entries(VERIFIERS).flatMap(([key, name]) => named(name, verification[key])),
    ...platformTags(metadata),
    ...(metadata.openGraph
      ? openGraphTags({...metadata.openGraph, title: metadata.openGraph.title?.absolute})
      : []),
    ...(metadata.twitter ? twitterTags({...metadata.twitter, title: metadata.twitter.title?.absolute}) : []),
    ...Object.entries(ICONS).flatMap(([key, rel]) => links(rel, metadata.icons?.[key])),
  ];
}

function viewportTags(viewport: Fields): HeadTag[] {
  const parts = VIEWPORT.flatMap((name) => {
    const value = typeof viewport[name] === 'boolean' ? (viewport[name] ? 'yes' : 'no') : viewport[name];
    return listOf(value).map((each) => `${separated(name, '-')}=${textOf(each)}`);
  });
  const colors = listOf<string | Fields>(viewport.themeColor).map((each) =>
    typeof each === 'string' ? {color: each} : each,
  );
  return [
    ...named('viewport', parts.join(', ')),
    ...colors.map(({color, media}): HeadTag => ['meta', {name: 'theme-color', content: color, media}]),
    ...named('color-scheme', viewport.colorScheme),
  ];
}

function robotsOf(given: unknown): string {
  if (typeof given === 'string') return given;
  const robots = fieldsOf(given);
  return [
    ...words('index follow').flatMap((name) =>
      typeof robots[name] === 'boolean' ? (robots[name] ? name : `no${name}`) : [],
    ),
    ...ROBOTS.flatMap((name) =>
      robots[name] === true
        ? name
        : (robots[name] ?? false) === false
          ? []
          : `${name}:${textOf(robots[name])}`,
    ),
  ].join(', ');
}

function platformTags({
  itunes,
  facebook,
  pinterest,
  formatDetection,
  appleWebApp,
  appLinks,
}: Metadata): HeadTag[] {
  const {appId, appArgument} = fieldsOf(itunes) as Record<string, string | undefined>;
  const undetected = words('telephone date address email url').filter(
    (name) => fieldsOf(formatDetection)[name] === false,
  );
  const {
    capable = true,
    title,
    startupImage,
    statusBarStyle = appleWebApp === true ? '' : 'default',
  } = fieldsOf(appleWebApp);
  const apple = [
    ...named('mobile-web-app-capable', capable ? 'yes' : ''),
    ...named('apple-mobile-web-app-title', title),
    ...links('apple-touch-startup-image', startupImage),
    ...named('apple-mobile-web-app-status-bar-style', statusBarStyle),
  ];
  return [
    ...named(
      'apple-itunes-app',
      appId && `app-id=${appId}${appArgument ? `, app-argument=${appArgument}` : ''}`,
    ),
    ...property('fb:app_id', fieldsOf(facebook).appId),
    ...property('fb:admins', fieldsOf(facebook).admins),
    ...property('pinterest-rich-pin', fieldsOf(pinterest).richPin),
    ...named('format-detection', undetected.map((name) => `${name}=no`).join(', ')),
    ...(appleWebApp ? apple : []),
    ...Object.entries(fieldsOf(appLinks)).flatMap(([platform, apps]) =>
      listOf(apps).flatMap((app) =>
        Object.entries(app).flatMap(([name, value]) => property(`al:${platform}:${name}`, value)),
      ),
    ),
  ];
}

function openGraphTags(graph: Fields): HeadTag[] {
  const [kind = ''] = listOf<string>(graph.type)[0]?.split('.') ?? [];
  const singular = (name: string): string => separated(name, '_').replace(/(?<!serie)s$/, '');
  return [
    ...words('determiner title description url siteName locale countryName ttl').flatMap((name) =>
      property(`og:${separated(name, '_')}`, graph[name]),
    ),
    ...structured(property, 'og:image', graph.images, 'secureUrl type width height alt'),
    ...structured(property, 'og:video', graph.videos, 'secureUrl type width height'),
    ...structured(property, 'og:audio', graph.audio, 'secureUrl type'),
    ...words('emails phoneNumbers faxNumbers').flatMap((name) =>
      property(`og:${singular(name)}`, graph[name]),
    ),
    ...property('og:locale:alternate', graph.alternateLocale),
    ...property('og:type', graph.type),
    ...(OG_KINDS[kind]?.split(' ') ?? []).flatMap((name) =>
      /^(albums|songs|actors)$/.test(name)
        ? structured(property, `${kind}:${singular(name)}`, graph[name], 'disc track role')
        : property(`${kind}:${singular(name)}`, graph[name]),
    ),
  ];
}

function twitterTags(twitter: Fields): HeadTag[] {
  const app = fieldsOf(twitter.card === 'app' ? twitter.app : undefined);
  return [
    ...words('card site siteId creator creatorId title description').flatMap((name) =>
      named(`twitter:${separated(name, ':')}`, twitter[name]),
    ),
    ...structured(named, 'twitter:image', twitter.images, 'alt secureUrl type width height'),
    ...listOf(twitter.card === 'player' ? twitter.players : undefined).flatMap(
      ({playerUrl, streamUrl, ...size}) =>
        structured(
          named,
          'twitter:player',
          {url: playerUrl, stream: streamUrl, ...size},
          'stream width height',
        ),
    ),
    ...words('iphone ipad googleplay').flatMap((platform) => [
      ...named(`twitter:app:name:${platform}`, app.name),
      ...words('id url').flatMap((name) =>
        named(`twitter:app:${name}:${platform}`, fieldsOf(app[name])[platform]),
      ),
    ]),
  ];
}
