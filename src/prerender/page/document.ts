// Last touches to a page's HTML. Only its head is read.
import {HtmlDocument, replaceElement} from '../../shared/html-document.js';
import {scanTags} from '../../shared/tags.js';
import type {Tag} from '../../shared/tags.js';

const DOCTYPE = '<!DOCTYPE html>';

export function toDocument(html: string): HtmlDocument {
  return new HtmlDocument(html.startsWith(DOCTYPE) ? html : DOCTYPE + html);
}

/** The tags that React hoisted out of islands, each once, and without those that the head already has. */
export function newHeadTags(document: HtmlDocument, hoisted: string): string {
  if (!hoisted) return '';
  const textIn = (html: string) => (tag: Tag) => html.slice(tag.start, tag.elementEnd);
  const present = new Set(document.headTags().map(textIn(document.html)));
  const tags = new Set([...scanTags(hoisted)].map(textIn(hoisted)));
  return [...tags].filter((tag) => !present.has(tag)).join('');
}

function governsLoading(tag: Tag): boolean {
  if (tag.name !== 'meta') return tag.name === 'base';
  return tag.attributes.get('http-equiv')?.toLowerCase() === 'content-security-policy';
}

/** React hoists scripts and preloads above `<base>` and a policy, which hold only for what follows them. */
export function putPolicyFirst(document: HtmlDocument): void {
  const moved = document.headTags().filter(governsLoading);
  if (!moved.length) return;
  const top = document.topOfHead();
  const text = moved.map(({start, end}) => document.html.slice(start, end)).join('');
  document.edit([{start: top, end: top, text}, ...moved.map((tag) => replaceElement(tag, ''))]);
}

/** A place that is before every script of the page. */
export function beforeScripts(document: HtmlDocument): number {
  return (
    document.headTags().find(({name, attributes}) => name === 'script' && attributes.has('src'))?.start ??
    document.endOfHead()
  );
}
