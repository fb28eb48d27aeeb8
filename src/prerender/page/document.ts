// Last touches to a page's HTML. Of most pages only the head is read.
import {HtmlDocument, replaceElement, writeAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {searchableName} from '../../shared/urls.js';

const DOCTYPE = '<!DOCTYPE html>';

export function toDocument(html: string): HtmlDocument {
  return new HtmlDocument(html.startsWith(DOCTYPE) ? html : DOCTYPE + html);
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

export function endOfBody({html}: HtmlDocument): number {
  const ends = ['</body>', '</html>'].map((tag) => html.lastIndexOf(tag));
  return ends.find((offset) => offset >= 0) ?? html.length;
}

/** Whether a tag loads one of these files, or code in the page names one. A name in the text does not count. */
export function loadsAny(
  document: HtmlDocument,
  kind: 'script' | 'link',
  names: string[],
  urlOf: (name: string) => string,
): boolean {
  const {html} = document;
  const [attribute, openings] =
    kind === 'script' ? ['src', ['<script', '<script type="module"']] : ['href', ['<link rel="stylesheet"']];
  // The tags of `<Scripts>` and `<Styles>` are found without reading the page.
  const usual = writeAttribute(attribute, urlOf(names[0]!));
  if (openings.some((opening) => html.includes(`${opening} ${usual}`))) return true;
  const mentioned = names.map(searchableName).filter((name) => html.includes(name));
  const isNamedIn = (text: string): boolean =>
    mentioned.some((name) =>
      text
        .split(name)
        .some((after, index, all) => index > 0 && !/^\w/.test(after) && !/[\w.-]$/.test(all[index - 1]!)),
    );
  const loads = ({name, attributes, text, isEnd}: Tag): boolean => {
    if (isEnd || !/^(script|link|style)$/.test(name) || /json/.test(attributes.get('type') ?? ''))
      return false;
    if (name === 'link' && !/stylesheet/i.test(attributes.get('rel') ?? '') && !attributes.has('onload'))
      return false;
    return [text, ...attributes.values()].some(isNamedIn);
  };
  return mentioned.length > 0 && document.find(loads) !== undefined;
}

/** A place that is before every script of the page. */
export function beforeScripts(document: HtmlDocument): number {
  return (
    document.headTags().find((tag) => tag.name === 'script' && tag.attributes.has('src'))?.start ??
    document.endOfHead()
  );
}
