import {escapeMarkup, splice} from '../shared/text.js';
import type {Splice} from '../shared/text.js';
import {scanTags} from './tags.js';
import type {Tag} from './tags.js';

const IN_HEAD = /^(html|head|base|link|meta|title|style|script|noscript|template)$/;
/** Comments and an XML declaration may stand before it. A tag there would put the page in quirks mode. */
export const DOCTYPE = /^(?:\s|<!--(?:(?!-->)[^])*-->|<\?[^>]*>)*<!doctype[^>]*>/i;

/**
 * A page's HTML, which is read only as far as a question needs. Edits change only their own spans, because
 * writing a parsed page out again would alter markup that React hydrates.
 */
export class HtmlDocument {
  #html: string;
  #found: Tag[] = [];
  #rest?: Generator<Tag, void>;
  #notBare?: Tag[];

  constructor(html: string) {
    this.#html = html;
  }

  get html(): string {
    return this.#html;
  }

  set html(html: string) {
    if (html === this.#html) return;
    this.#html = html;
    this.#found = [];
    this.#rest = this.#notBare = undefined;
  }

  /** The start tags in source order. With names, only those. */
  tags(...names: string[]): Tag[] {
    this.find(() => false);
    return this.#found.filter((tag) => !tag.isEnd && (!names.length || names.includes(tag.name)));
  }

  /** The start tags, without most that have no attribute but a class. In highlighted code that is nearly all. */
  tagsNotBare(): Tag[] {
    return (this.#notBare ??= [...scanTags(this.#html, {skipsBare: true})].filter(({isEnd}) => !isEnd));
  }

  /** The first tag, start or end, that `accepts`. Nothing after it is read. */
  find(accepts: (tag: Tag) => boolean): Tag | undefined {
    const known = this.#found.find(accepts);
    if (known) return known;
    const rest = (this.#rest ??= scanTags(this.#html));
    for (let next = rest.next(); !next.done; next = rest.next()) {
      this.#found.push(next.value);
      if (accepts(next.value)) return next.value;
    }
    return undefined;
  }

  /** The start tags up to the end of the head, `<html>` and `<head>` among them. */
  headTags(): Tag[] {
    const end = this.endOfHead();
    return this.#found.filter((tag) => !tag.isEnd && tag.start < end);
  }

  /** The first place in the head where a tag may be added. A charset that opens the head stays first. */
  topOfHead(): number {
    const tags = this.headTags();
    const opening = tags.slice(0, 2).findLast(({name}) => name === 'html' || name === 'head');
    const first = tags[opening ? tags.indexOf(opening) + 1 : 0];
    return first && declaresCharset(first) ? first.end : (opening?.end ?? this.#afterDoctype());
  }

  /** The last place in the head where a tag may be added. A page need not write `<head>` to have one. */
  endOfHead(): number {
    let last: Tag | undefined;
    let hidden = 0;
    const after = this.find((tag) => {
      if (!hidden && (tag.isEnd ? /^(head|html)$/.test(tag.name) : !IN_HEAD.test(tag.name))) return true;
      if (tag.name === 'noscript' || tag.name === 'template') hidden += tag.isEnd ? -1 : 1;
      last = tag;
      return false;
    });
    if (after?.name === 'head' || after?.name === 'body') return after.start;
    return last?.elementEnd ?? this.#afterDoctype();
  }

  /** Tags that were found before an edit must not be used for a later one. */
  edit(splices: Splice[]): void {
    if (splices.length) this.html = splice(this.#html, splices);
  }

  insert(offset: number, text: string): void {
    if (text) this.edit([{start: offset, end: offset, text}]);
  }

  #afterDoctype(): number {
    return DOCTYPE.exec(this.#html)?.[0].length ?? Number(this.#html.startsWith('\uFEFF'));
  }
}

export function declaresCharset(tag: Tag): boolean {
  if (tag.name !== 'meta') return false;
  return tag.attributes.has('charset') || tag.attributes.get('http-equiv')?.toLowerCase() === 'content-type';
}

export function hasRel(tag: Tag, rel: string): boolean {
  return tag.name === 'link' && (tag.attributes.get('rel') ?? '').toLowerCase().split(/\s+/).includes(rel);
}

export function writeAttribute(name: string, value: string): string {
  return `${name}="${escapeMarkup(value)}"`;
}

/** The edit that gives a tag an attribute, or a new value for one that it has. */
export function setAttribute(tag: Tag, name: string, value: string): Splice {
  const written = tag.spanOf(name);
  const text = writeAttribute(name, value);
  return written ? {...written, text} : {start: tag.afterName, end: tag.afterName, text: ` ${text}`};
}

/** The edit that puts text in place of an element that has no child elements, such as `<script>` or `<link>`. */
export function replaceElement({start, elementEnd}: Tag, text: string): Splice {
  return {start, end: elementEnd, text};
}

/** What a `<script>` or `<link>` loads, as written. */
export function loadedUrl({name, attributes}: Tag): string {
  return attributes.get(name === 'script' ? 'src' : 'href') ?? '';
}

/** Leaves one tag for each script that `isOwn` accepts: the first of those that are sure to run soonest. */
export function dropRepeatedScripts(document: HtmlDocument, isOwn: (script: Tag) => boolean): void {
  const wait = ({attributes}: Tag): number =>
    attributes.has('async') ? 2 : Number(attributes.has('defer') || attributes.get('type') === 'module');
  const scripts = document.tags('script').filter(isOwn);
  const seen = new Set<string>();
  const repeats: Splice[] = [];
  for (const script of scripts.toSorted((a, b) => wait(a) - wait(b))) {
    if (seen.has(loadedUrl(script))) repeats.push(replaceElement(script, ''));
    seen.add(loadedUrl(script));
  }
  document.edit(repeats);
}

/** The tags inside `<template>` and `<noscript>`, which load nothing in a browser that runs scripts. */
export function inertTags(document: HtmlDocument): Set<Tag> {
  const inert = new Set<Tag>();
  let depth = 0;
  document.find((tag) => {
    if (tag.name === 'template' || tag.name === 'noscript') depth = Math.max(0, depth + (tag.isEnd ? -1 : 1));
    else if (depth) inert.add(tag);
    return false;
  });
  return inert;
}

export function loadsCode(tag: Tag): 'script' | 'style' | undefined {
  if (tag.name !== 'link') return tag.name === 'script' ? 'script' : undefined;
  const {attributes} = tag;
  const rel = attributes.get('rel')?.toLowerCase().split(/\s+/) ?? [];
  const preloaded = rel.includes('preload') ? attributes.get('as') : undefined;
  if (rel.includes('stylesheet') || preloaded === 'style') return 'style';
  return rel.includes('modulepreload') || preloaded === 'script' ? 'script' : undefined;
}
