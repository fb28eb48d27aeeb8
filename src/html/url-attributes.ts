// Which attributes hold URLs of source files, and where in their values the URLs are.
import {callOption} from '../shared/call-option.js';
import type {Span} from '../shared/text.js';

/** The attributes with literal values: as a list, which html-loader passes, and by name, which it documents. */
type Attributes = {name: string; value: string}[] & Record<string, string | undefined>;

interface SourceRule {
  /** The default is any tag. */
  tag?: string;
  attribute: string;
  type: 'src' | 'srcset';
  filter?: (tag: string, attribute: string, attributes: Attributes, resourcePath: string) => boolean;
}

export interface UrlSources {
  /** `'...'` stands for the default list. */
  list?: (SourceRule | '...')[];
  urlFilter?: (attribute: string, value: string, resourcePath: string) => boolean;
  /** The folder in which root-relative URLs are looked up. */
  root?: string;
}

export type SourcesOption = boolean | UrlSources;

export function sourcesOf(option: SourcesOption = true): UrlSources {
  return typeof option === 'object' ? option : {list: option ? undefined : []};
}

/** An element's tag and literal attributes, with names in lower case. */
export interface Element {
  name: string;
  attributes: Map<string, string>;
}

const LINKED =
  /(^|\s)(stylesheet|(mask-|apple-touch-)?icon|apple-touch-(icon-precomposed|startup-image)|manifest|prefetch|(module)?preload)(\s|$)/i;
const ITEM_MEDIA =
  /^(image|logo|screenshot|(thumbnail|content|download|embed|install)url|duringmedia|layoutimage)$/i;
const TILE = /^msapplication-(tileimage|(square|wide)\d+x\d+logo|config|task)$/i;
const SOCIAL_MEDIA =
  /^(og:(image|audio|video)(:url|:secure_url)?|twitter:(image(:src)?|player:stream)|vk:image)$/i;

const has = ({attributes}: Element, name: string, pattern: RegExp): boolean =>
  pattern.test(attributes.get(name)?.trim() ?? '');

/** Whether a `<meta>` names a file that other sites fetch, and so needs a full URL. */
export function isSocialMedia(tag: Element): boolean {
  return has(tag, 'property', SOCIAL_MEDIA) || has(tag, 'name', SOCIAL_MEDIA);
}

export function isStylesheetLink(tag: Element): boolean {
  return tag.name === 'link' && has(tag, 'rel', /(^|\s)stylesheet(\s|$)/i);
}

export function isManifestLink(tag: Element): boolean {
  return tag.name === 'link' && has(tag, 'rel', /(^|\s)manifest(\s|$)/i);
}

/** Such a link may give a page's address, which is no source file. */
export function prefetchesPage(tag: Element): boolean {
  return has(tag, 'rel', /(^|\s)prefetch(\s|$)/i) && has(tag, 'href', /(\.html?|(^|\/)[^./]*)([?#]|$)/i);
}

function isTile(tag: Element): boolean {
  return has(tag, 'name', TILE) && !has(tag, 'content', /^none$/i);
}

export function isScript(tag: Element): boolean {
  return tag.name === 'script' && has(tag, 'type', /^(module|(text|application)\/javascript)?$/i);
}

const DEFAULTS: [tags: RegExp, attributes: RegExp, applies?: (tag: Element) => boolean][] = [
  [/^(audio|embed|img|input|mglyph|source|track|video)$/, /^src$/],
  [/^(img|source)$/, /^srcset$/],
  [/^video$/, /^poster$/],
  [/^object$/, /^data$/],
  [/^(body|table|td|th)$/, /^background$/],
  [/^(image|use|feimage|filter|mpath|pattern|textpath|(linear|radial)gradient)$/, /^(xlink:)?href$/],
  [/^script$/, /^(src|(xlink:)?href)$/, isScript],
  [/^link$/, /^(href|imagesrcset)$/, (tag) => has(tag, 'rel', LINKED) || has(tag, 'itemprop', ITEM_MEDIA)],
  [/^meta$/, /^content$/, (tag) => isSocialMedia(tag) || isTile(tag) || has(tag, 'itemprop', ITEM_MEDIA)],
];

/** A URL is a run without spaces, less trailing commas; its descriptors run to a comma outside parentheses. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:\s(?:\([^)]*\)|[^,])*)?/dg;
const WHOLE_VALUE = /(\S(?:[^]*\S)?)/dg;
const TASK_ICON = /icon-uri\s*=\s*([^;]*[^;\s])/dgi;

/** Where the URLs are in one attribute of a tag. */
export function findUrls(
  tag: Element,
  attribute: string,
  {list = ['...']}: UrlSources,
  file: string,
): Span[] {
  const own = list
    .filter((rule) => rule !== '...')
    .filter((rule) => rule.attribute.toLowerCase() === attribute);
  const rule =
    own.findLast((each) => each.tag?.toLowerCase() === tag.name) ??
    own.findLast((each) => (each.tag ?? '*') === '*');
  const isDefault = ([tags, attributes, applies]: (typeof DEFAULTS)[number]): boolean =>
    tags.test(tag.name) && attributes.test(attribute) && (applies?.(tag) ?? true);
  const applies = rule
    ? callOption(
        'sources',
        () => rule.filter?.(tag.name, attribute, listAttributes(tag), file) ?? !rule.filter,
      )
    : list.includes('...') && DEFAULTS.some(isDefault);
  if (!applies) return [];

  const isSet = rule ? rule.type === 'srcset' : attribute.endsWith('srcset');
  const pattern = isSet ? CANDIDATE : has(tag, 'name', /^msapplication-task$/i) ? TASK_ICON : WHOLE_VALUE;
  const matches = (tag.attributes.get(attribute) ?? '').matchAll(pattern);
  return Array.from(matches, ({indices}) => ({start: indices![1]![0], end: indices![1]![1]}));
}

function listAttributes({attributes}: Element): Attributes {
  const list = Array.from(attributes, ([name, value]) => ({name, value}));
  return Object.assign(
    list,
    Object.fromEntries([...attributes].filter(([name]) => !(name in list))),
  ) as Attributes;
}

/** Whether the tag's file must keep a URL of its own: browsers and crawlers refuse a data URL there. */
export function needsOwnUrl(tag: Element): boolean {
  return tag.name === 'use' || tag.name === 'meta';
}

interface Bundling {
  tag: 'script' | 'link';
  isPreload: boolean;
  isModule: boolean;
}

/**
 * A preload of a file that one of `others` bundles must name the bundle, and not the source. In HTML, so must
 * that of any script, and a script in SVG is bundled too.
 */
export function bundledAs(
  element: Element,
  attribute: string,
  others: Element[],
  isHtml = false,
): Bundling | undefined {
  if (isScript(element) && (attribute === 'src' || (isHtml && /^(xlink:)?href$/.test(attribute))))
    return {tag: 'script', isPreload: false, isModule: has(element, 'type', /^module$/i)};
  if (element.name !== 'link' || attribute !== 'href') return undefined;
  if (isStylesheetLink(element)) return {tag: 'link', isPreload: false, isModule: false};
  const nameOf = ({name}: Element): string => (name === 'script' ? 'src' : 'href');
  const urlOf = (each: Element): string | undefined =>
    each.attributes.get(nameOf(each))?.trim().replace(/^\.\//, '');
  const loader = others.find((other) => urlOf(other) === urlOf(element));
  if (loader) return {...bundledAs(loader, nameOf(loader), [])!, isPreload: true};
  // A module's source is of no use to the browser, wherever the tag that runs it stands.
  const isModule = has(element, 'rel', /(^|\s)modulepreload(\s|$)/i);
  return isModule || (isHtml && has(element, 'as', /^script$/i))
    ? {tag: 'script', isPreload: true, isModule}
    : undefined;
}
