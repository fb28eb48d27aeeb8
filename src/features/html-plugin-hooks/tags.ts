// A page's scripts and stylesheets as html-webpack-plugin describes tags, and the way back into the page.
import {HtmlDocument, inertTags, loadedUrl, replaceElement, writeAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {isScript, isStylesheetLink} from '../../html/url-attributes.js';

interface TagObject {
  tagName: string;
  voidTag?: boolean;
  attributes?: Record<string, string | boolean | null | undefined>;
  innerHTML?: string;
  /** `place` counts the tags that the page has itself. It survives an add-on's copy of the object. */
  meta?: {plugin?: string; place?: number};
}

interface TagGroups {
  headTags: TagObject[];
  bodyTags: TagObject[];
}

const MARK = /<!--jsx-page-tag (\d+)-->/g;
const VOID = /^(base|link|meta)$/;

export class PageTags {
  /** The page with a mark in place of each of its tags, since add-ons expect a template that has none yet. */
  readonly template: string;
  readonly scripts: TagObject[] = [];
  readonly styles: TagObject[] = [];
  readonly #inHead: boolean[] = [];

  /** `isEmitted` says which URLs name files of the bundler. */
  constructor(html: string, isEmitted: (url: string) => boolean) {
    const document = new HtmlDocument(html);
    const inert = inertTags(document);
    const endOfHead = document.endOfHead();
    const tags = document
      .tags('script', 'link')
      .filter(
        (tag) => (isScript(tag) || isStylesheetLink(tag)) && !inert.has(tag) && isEmitted(loadedUrl(tag)),
      );
    for (const [place, tag] of tags.entries()) {
      (tag.name === 'script' ? this.scripts : this.styles).push(describe(tag, place));
      this.#inHead.push(tag.start < endOfHead);
    }
    document.edit(tags.map((tag, place) => replaceElement(tag, `<!--jsx-page-tag ${place}-->`)));
    this.template = document.html;
  }

  /** The tags for an add-on's list of URLs. A new script loads as the page's first does, so the order holds. */
  forUrls(kind: 'scripts' | 'styles', urls: string[]): TagObject[] {
    const {type, defer} = this.scripts[0]?.attributes ?? {defer: true};
    const unused = [...this[kind]];
    return urls.map((url) => {
      const index = unused.findIndex((tag) => urlOf(tag) === url);
      if (index >= 0) return unused.splice(index, 1)[0]!;
      return kind === 'styles'
        ? {tagName: 'link', voidTag: true, meta: {}, attributes: {href: url, rel: 'stylesheet'}}
        : {tagName: 'script', voidTag: false, meta: {}, attributes: {type, defer, src: url}};
    });
  }

  /** The page's own tags stay where they are, and a new script joins the page's first. */
  group({meta, styles, scripts}: Record<'meta' | 'styles' | 'scripts', TagObject[]>): TagGroups {
    const isInHead = (tag: TagObject): boolean => {
      const {place = tag.tagName === 'script' ? this.scripts[0]?.meta?.place : undefined} = tag.meta ?? {};
      return place === undefined || this.#inHead[place]!;
    };
    const all = [...meta, ...styles, ...scripts];
    return {headTags: all.filter(isInHead), bodyTags: all.filter((tag) => !isInHead(tag))};
  }

  /** Writes each of the page's tags at its mark, and each new one before the next of those, or else last. */
  fill(template: string, {headTags, bodyTags}: TagGroups): string {
    const written = new Map<number, string>();
    const [endOfHead, endOfBody] = [headTags, bodyTags].map((tags) => {
      let waiting = '';
      for (const tag of tags) {
        const place = tag.meta?.place;
        waiting += write(tag);
        if (place === undefined || this.#inHead[place] !== (tags === headTags)) continue;
        written.set(place, (written.get(place) ?? '') + waiting);
        waiting = '';
      }
      return waiting;
    });
    const document = new HtmlDocument(template.replace(MARK, (_, place) => written.get(Number(place)) ?? ''));
    document.insert(document.endOfHead(), endOfHead!);
    const closing = document.find(({name, isEnd}) => isEnd && name === 'body');
    document.insert(closing?.start ?? document.html.length, endOfBody!);
    return document.html;
  }
}

export function urlOf({attributes = {}}: TagObject): string {
  return String(attributes.src ?? attributes.href);
}

function describe({name, attributes}: Tag, place: number): TagObject {
  return {
    tagName: name,
    voidTag: name === 'link',
    meta: {plugin: 'html-webpack-plugin', place},
    attributes: Object.fromEntries(Array.from(attributes, ([key, value]) => [key, value || true])),
  };
}

function write({tagName, voidTag = VOID.test(tagName), attributes = {}, innerHTML = ''}: TagObject): string {
  const written = Object.entries(attributes).flatMap(([name, value]) =>
    value || value === '' ? [writeAttribute(name, value === true ? '' : String(value))] : [],
  );
  return `<${[tagName, ...written].join(' ')}>${voidTag ? '' : `${innerHTML}</${tagName}>`}`;
}
