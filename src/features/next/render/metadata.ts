// Merges the `metadata` and `viewport` of a page and its layouts, by Next's rules.
import {problem} from '../../../shared/errors/index.js';
import type {AppModule, ImageRole, MetadataImage, Params} from '../runtime/route.js';
import type {UrlSettings} from '../runtime/host.js';
import {isUrl, listOf, withUrl} from './fields.js';
import type {Fields, Url} from './fields.js';
import {MetadataUrls} from './metadata-urls.js';
import type {Page} from './metadata-urls.js';
import {call, pathOf} from './params.js';

/** A layout or the page, with the images of its folder. */
export interface Layer {
  module?: AppModule;
  props: {params: Params | Promise<Params>};
  images: MetadataImage[];
  /** The path of its folder. */
  parts: string[];
}

interface Title {
  absolute: string;
  template: string | null;
}

interface Social extends Fields {
  title?: Title;
  images?: Fields[];
}

export interface Metadata extends Fields {
  metadataBase?: Url | null;
  title?: Title;
  openGraph?: Social;
  twitter?: Social;
  icons?: Record<string, Fields[]>;
}

export interface Resolved {
  metadata: Metadata;
  viewport: Fields;
}

export async function resolveMetadata(layers: Layer[], page: Page): Promise<Resolved> {
  let metadata: Metadata = {};
  let viewport: Fields = {width: 'device-width', initialScale: 1};
  /** Where the templates of titles come from. A layout's is not for the page of its own folder. */
  let above: Metadata = {};
  const icons: Record<string, Fields[]> = {};
  let favicon: Fields[] = [];

  for (const [index, layer] of layers.entries()) {
    const read = async (name: string, generator: string, parent: Fields): Promise<Fields> =>
      (layer.module &&
        (((await call(layer.module, generator, layer.props, Promise.resolve(parent))) ??
          layer.module.code[name]) as Fields | undefined)) ??
      {};
    const given = await read('metadata', 'generateMetadata', metadata);
    for (const name of ['themeColor', 'colorScheme', 'viewport'].filter((each) => given[each]))
      page.warn(
        problem(
          'next-no-effect',
          {file: pathOf(layer.module!), text: name},
          `\`${name}\` in \`metadata\``,
          'Next has not read it there since version 14',
          'Move it to the export `viewport`.',
        ),
      );
    viewport = {...viewport, ...(await read('viewport', 'generateViewport', viewport))};
    const urls = new MetadataUrls(
      'metadataBase' in given ? (given.metadataBase as Url | null) : metadata.metadataBase,
      page,
      layer.module,
    );
    metadata = {
      ...metadata,
      ...resolveFields(given, above, urls),
      other: {...(metadata.other as Fields), ...(given.other as Fields)},
    };

    for (const role of ['openGraph', 'twitter'] as const) {
      const images = await imagesOf(layer, role, page.urls);
      if (images.length && !Object.hasOwn(given[role] ?? {}, 'images'))
        metadata[role] = withCard(role, {...metadata[role], images: urls.images(images)});
    }
    for (const role of ['icon', 'apple'] as const) {
      const images = await imagesOf(layer, role, page.urls);
      if (images.length) icons[role] = images;
    }
    if (!index) favicon = await imagesOf(layer, 'favicon', page.urls);
    if (!index && page.route.manifest) metadata.manifest = `${page.urls.basePath}/${page.route.manifest}`;
    if (index < layers.length - 2) above = metadata;
  }
  const own = metadata.icons ?? icons;
  return {
    metadata: {
      ...metadata,
      ...inheritSocial(metadata),
      icons: {...own, icon: [...favicon, ...(own.icon ?? [])]},
    },
    viewport,
  };
}

/** Each field takes the place of that of the layouts, whole. */
function resolveFields(given: Fields, above: Metadata, urls: MetadataUrls): Metadata {
  const resolved: Metadata = {...given};
  if ('title' in given) resolved.title = titleOf(given.title, above.title);
  // A page may spread these from its parent.
  for (const name of ['keywords', 'authors'].filter((each) => given[each]))
    resolved[name] = listOf(given[name]);
  for (const role of ['openGraph', 'twitter'] as const) {
    const social = given[role] as Fields | undefined;
    if (!social) continue;
    resolved[role] = withCard(role, {
      ...social,
      title: titleOf(social.title, above[role]?.title),
      images: social.images ? urls.images(social.images) : undefined,
      url: social.url && urls.page(social.url as Url),
    });
  }
  const links = (value: unknown): Fields[] =>
    listOf(value)
      .map(withUrl)
      .map((link) => ({...link, url: urls.alternate(link.url as Url)}));
  for (const name of ['alternates', 'pagination'].filter((each) => given[each])) {
    resolved[name] = mapValues(given[name], (value, key) =>
      /^(languages|media|types)$/.test(key) ? mapValues(value, links) : links(value)[0],
    );
  }
  if (given.icons) {
    const byKind = isUrl(given.icons) || Array.isArray(given.icons) ? {icon: given.icons} : given.icons;
    resolved.icons = mapValues(byKind, (value) => listOf(value).map(withUrl));
  }
  return resolved;
}

function mapValues<Value>(
  fields: unknown,
  map: (value: unknown, key: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(fields ?? {}).map(([key, value]) => [key, map(value, key)]));
}

function titleOf(given: unknown, above: Title | undefined): Title {
  const title = (typeof given === 'string' ? {default: given} : (given ?? {})) as Partial<Title> & {
    default?: string;
  };
  const filled =
    title.default === undefined
      ? ''
      : (above?.template?.replaceAll('%s', () => title.default!) ?? title.default);
  return {absolute: title.absolute || filled, template: title.template ?? null};
}

function withCard(role: string, social: Social): Social {
  return role === 'twitter'
    ? {...social, card: social.card ?? (social.images?.length ? 'summary_large_image' : 'summary')}
    : social;
}

/** Open Graph falls back on the page's title and description, and Twitter on Open Graph. */
function inheritSocial(metadata: Metadata): Metadata {
  const inherit = (own: Social, from: Social): Social => ({
    ...own,
    title: own.title?.absolute ? own.title : from.title,
    description: own.description || from.description,
  });
  const openGraph = metadata.openGraph && inherit(metadata.openGraph, metadata);
  if (!openGraph) return {twitter: metadata.twitter && inherit(metadata.twitter, metadata)};
  const twitter = metadata.twitter ?? {};
  return {
    openGraph,
    twitter: withCard('twitter', {
      ...inherit(twitter, openGraph),
      images: twitter.images ?? openGraph.images,
    }),
  };
}

async function imagesOf(
  {images, parts, props}: Layer,
  role: ImageRole | 'favicon',
  {basePath}: UrlSettings,
): Promise<Fields[]> {
  const found: Fields[] = [];
  for (const {name, version, attributes, module} of images.filter((image) => image.role === role)) {
    if (!module) {
      found.push({url: `${basePath}/${name}?${version}`, ...attributes});
      continue;
    }
    const items = (await call(module, 'generateImageMetadata', {params: await props.params})) as
      Fields[] | undefined;
    for (const {id, alt, size, contentType = 'image/png'} of items ?? [module.code]) {
      const url = `${[basePath, ...parts, name, ...(items ? [id as string] : [])].join('/')}?${version}`;
      const {width, height} = (size ?? {}) as {width?: number; height?: number};
      const sides =
        role === 'icon' || role === 'apple' ? {sizes: width && `${width}x${height}`} : {width, height};
      found.push({url, alt, type: contentType, ...sides});
    }
  }
  return found;
}
