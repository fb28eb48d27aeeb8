import {HtmlDocument} from '../../html/document.js';
import {unshownHtml} from '../../html/island-data.js';
import type {Tag} from '../../html/tags.js';
import {findUrls, isSocialMedia} from '../../html/url-attributes.js';
import {findCssUrls} from '../../shared/urls.js';

export interface PageLinks {
  urls: string[];
  /** What its fragments may name. */
  ids: string[];
  /** The `href` of its `<base>`. */
  base?: string;
}

const URL_ATTRIBUTE = /^(href|xlink:href|src|poster)$/;
const NO_FILE = /(^|\s)(preconnect|dns-prefetch)(\s|$)/i;

export function readLinks(document: HtmlDocument): PageLinks {
  const found: PageLinks = {urls: [], ids: []};
  const addCss = (css: string): void => {
    for (const {start, end} of css.includes('url(') ? findCssUrls(css) : [])
      if (css[start] !== '#') found.urls.push(css.slice(start, end));
  };
  for (const tag of document.tagsNotBare()) {
    if (tag.name === 'style') addCss(tag.text);
    for (const {name, value} of tag.attributeList()) {
      if (name === 'id' || (name === 'name' && tag.name === 'a')) found.ids.push(value);
      else if (name === 'style') addCss(value);
      // Content that an island shows later, such as a closed tab, is in its data.
      else if (name === 'data-islands') {
        const later = readLinks(new HtmlDocument(unshownHtml(tag.text)));
        const ofProps = Array.from(tag.text.matchAll(/(?:\sid=\\"|"id":")([^"\\]+)/g), ([, id]) => id!);
        found.urls = found.urls.concat(later.urls);
        found.ids = found.ids.concat(later.ids, ofProps);
      } else if (tag.name === 'base' && name === 'href') found.base ??= value;
      else found.urls.push(...urlsIn(tag, name, value));
    }
  }
  return found;
}

function urlsIn(tag: Tag, name: string, value: string): string[] {
  if (URL_ATTRIBUTE.test(name))
    return tag.name === 'link' && NO_FILE.test(tag.attributes.get('rel') ?? '') ? [] : [value];
  if (name.endsWith('srcset'))
    return findUrls(tag, name, {}, '').map(({start, end}) => value.slice(start, end));
  const isFile =
    tag.name === 'object' ? name === 'data' : tag.name === 'meta' && name === 'content' && isSocialMedia(tag);
  return isFile ? [value] : [];
}
