// Finds the tags of some HTML as they are written. A tree parser moves, copies and drops tags to repair a page,
// so its positions are unsafe to edit by, and it takes ten times as long.
import type * as Entities from 'entities/decode';
import {memoize} from '../shared/memoize.js';
import {requireLazily} from '../shared/packages.js';
import type {Span} from '../shared/text.js';

const SPACE = '\\t\\n\\f\\r ';
const NAME = `[^${SPACE}/>][^${SPACE}/>=]*(?![^${SPACE}/>=])`;
const VALUE = `"[^"]*"|'[^']*'|(?!["'${SPACE}])[^${SPACE}>]*`;
const RAW_NAMES = 'script|style|textarea|title|xmp|iframe|noembed|noframes';
const OPENING = `(?:(/?)([a-z][^${SPACE}/>]*)|(!--)|[!?/])`;
/** React's comment between two texts. */
const SEPARATOR = '!-- -->';
/** A tag with no attribute but a class, that does not change how the text after it is read. */
const BARE = `/?(?!(?:svg|math|foreignobject|${RAW_NAMES})[ >])[a-z][a-z\\d]*(?: class="[^"<]*")?>`;
const TAG_OR_COMMENT = new RegExp(`<(?!${SEPARATOR})${OPENING}`, 'gi');
const NOT_BARE = new RegExp(`<(?!${SEPARATOR}|${BARE})${OPENING}`, 'gi');
const COMMENT_END = /-?>|[^]*?(?:--!?>|$)/y;
const EQUALS = `[${SPACE}]*=[${SPACE}]*`;
const ATTRIBUTE = new RegExp(`[${SPACE}/]*(?:>|(${NAME})(?:${EQUALS}(${VALUE})|(?!${EQUALS})))`, 'y');
/** Attributes as programs write them. One match passes them all. */
const TIDY_ATTRIBUTES = /(?: [\w:-]+(?:="[^"]*")?){0,40}>/y;
const RAW_TEXT = new Set(RAW_NAMES.split('|'));
const SCRIPT_MARK = new RegExp(`<!(?=--)|-->|</?script(?=[${SPACE}/>])`, 'gi');

const entities = (): typeof Entities => requireLazily('entities/decode') as typeof Entities;

interface Attribute extends Span {
  name: string;
  /** Without quotes. */
  value: string;
}

/** A start tag or an end tag. Its span is that of the tag alone. */
export class Tag implements Span {
  /** In lower case. */
  readonly name: string;
  readonly isEnd: boolean;
  readonly start: number;
  end = 0;
  /** For an element that holds only text, such as `<script>`: where that text is. */
  content?: Span;
  /** Where such an element ends. For any other it is `end`. */
  elementEnd = 0;
  /** Inside `<svg>` or `<math>`, whose text follows XML's rules. */
  isForeign = false;
  readonly #html: string;
  #attributes?: Map<string, string>;

  constructor(html: string, name: string, isEnd: boolean, start: number) {
    this.#html = html;
    this.name = name;
    this.isEnd = isEnd;
    this.start = start;
  }

  /** The place after the tag's name, where an attribute can be added. */
  get afterName(): number {
    return this.start + this.name.length + (this.isEnd ? 2 : 1);
  }

  get hasAttributes(): boolean {
    return this.end > this.afterName + 1;
  }

  /** Decoded values by lower-case name. Of a repeated name the first counts. */
  get attributes(): Map<string, string> {
    if (this.#attributes) return this.#attributes;
    const attributes = new Map<string, string>();
    for (const {name, value} of this.attributeList()) attributes.set(name, value);
    return (this.#attributes = attributes);
  }

  /** The same as a list, which is quicker to make. */
  attributeList(): Attribute[] {
    const {found} = this.hasAttributes ? readAttributes(this.#html, this.afterName) : {found: []};
    for (const each of found)
      if (each.value.includes('&')) each.value = entities().decodeHTMLAttribute(each.value);
    if (found.length < 2) return found;
    const seen = new Set<string>();
    return found.filter(({name}) => !seen.has(name) && seen.add(name));
  }

  /** Where an attribute is written, name and value. */
  spanOf(attribute: string): Span | undefined {
    const written = readAttributes(this.#html, this.afterName).found.find(({name}) => name === attribute);
    return written && {start: written.start, end: written.end};
  }

  /** The text of `content`, as the browser reads it. */
  get text(): string {
    const text = this.#html.slice(this.content?.start ?? 0, this.content?.end ?? 0).replace(/\r\n?/g, '\n');
    if (!this.isForeign && this.name !== 'title' && this.name !== 'textarea') return text;
    const pieces = this.isForeign ? text.split(/<!\[CDATA\[([^]*?)]]>/) : [text];
    return pieces.map((piece, index) => (index % 2 ? piece : entities().decodeHTML(piece))).join('');
  }
}

/** `end` is -1 if the HTML ends inside the tag. */
function readAttributes(html: string, from: number): {found: Attribute[]; end: number} {
  const found: Attribute[] = [];
  ATTRIBUTE.lastIndex = from;
  for (let match; (match = ATTRIBUTE.exec(html));) {
    const {0: whole, 1: name, 2: value = ''} = match;
    const end = ATTRIBUTE.lastIndex;
    if (name === undefined) return {found, end};
    const isQuoted = value[0] === '"' || value[0] === "'";
    const start = match.index + whole.indexOf(name);
    found.push({name: name.toLowerCase(), value: isQuoted ? value.slice(1, -1) : value, start, end});
    if (html[end] === '>') return {found, end: end + 1};
  }
  return {found, end: -1};
}

/**
 * The tags in source order, outside comments and raw text. Those in `<noscript>` and `<template>` count.
 * `skipsBare` leaves out most tags that have no attribute but a class, which is quicker.
 */
export function* scanTags(html: string, {skipsBare = false} = {}): Generator<Tag, void> {
  const pattern = skipsBare ? NOT_BARE : TAG_OR_COMMENT;
  /** The open elements that switch between HTML's rules and XML's. */
  const switches: string[] = [];
  for (let cursor = 0; ;) {
    pattern.lastIndex = cursor;
    const match = pattern.exec(html);
    if (!match) return;
    const {0: opening, 1: slash, 2: name, 3: comment} = match;
    cursor = match.index + opening.length;
    const isForeign = switches.at(-1) === 'svg' || switches.at(-1) === 'math';
    if (!name) {
      const closer = isForeign && html.startsWith('[CDATA[', cursor) ? ']]>' : '>';
      cursor = comment ? endOfMatch(COMMENT_END, html, cursor) : html.indexOf(closer, cursor);
      if (cursor < 0) return;
      continue;
    }

    const tag = new Tag(html, name.toLowerCase(), slash === '/', match.index);
    tag.end = html[cursor] === '>' ? cursor + 1 : endOfMatch(TIDY_ATTRIBUTES, html, cursor);
    if (tag.end < 0) tag.end = readAttributes(html, cursor).end;
    if (tag.end < 0) return;
    tag.isForeign = isForeign;
    tag.elementEnd = tag.end;
    const isSwitch = tag.name === 'svg' || tag.name === 'math' || (isForeign && tag.name === 'foreignobject');
    const isEmpty = (isForeign || isSwitch) && html[tag.end - 2] === '/';
    if (tag.isEnd) {
      if (switches.includes(tag.name)) switches.length = switches.lastIndexOf(tag.name);
    } else if (isSwitch && !isEmpty) switches.push(tag.name);
    else if (!isEmpty && RAW_TEXT.has(tag.name)) {
      tag.content = {start: tag.end, end: endOfRawText(html, tag)};
      const {end} = readAttributes(html, tag.content.end + `</${tag.name}`.length);
      tag.elementEnd = end < 0 ? html.length : end;
    }
    cursor = tag.elementEnd;
    yield tag;
  }
}

function endOfMatch(pattern: RegExp, html: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(html) ? pattern.lastIndex : -1;
}

const endTagOf = memoize((name: string) => new RegExp(`</${name}(?=[${SPACE}/>])`, 'gi'));

function endOfRawText(html: string, {name, end}: Tag): number {
  const marks = name === 'script' ? SCRIPT_MARK : endTagOf(name);
  // In a script, `<!--` and then `<script` hide the next `</script`.
  let state: 'plain' | 'comment' | 'hidden' = 'plain';
  marks.lastIndex = end;
  for (let match; (match = marks.exec(html));) {
    const [mark] = match;
    if (mark === '-->') state = 'plain';
    else if (mark === '<!') state = state === 'plain' ? 'comment' : state;
    else if (mark[1] !== '/') state = state === 'comment' ? 'hidden' : state;
    else if (state === 'hidden') state = 'comment';
    else return match.index;
  }
  return html.length;
}
