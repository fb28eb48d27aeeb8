// Headings, and the other facts about a text that a layout or a list of posts shows.
import GithubSlugger from 'github-slugger';
import type {Element, Nodes, Root} from 'hast';
import {scanTags} from '../../../html/tags.js';
import {problem} from '../../../shared/errors/index.js';
import {element, isElement, isHeading, locate, STYLED, textOf, walk} from './tree.js';
import type {MarkdownSource} from './tree.js';

export interface Heading {
  depth: number;
  id: string;
  text: string;
}

const LONGEST_EXCERPT = 300;
const NOT_PROSE = /^(script|style)$/;
/** Chinese and Japanese have no spaces, so there each character counts as a word. */
const UNSPACED = /[\u3041-\u30ff\u3400-\u9fff]/g;
const HAS_UNSPACED = new RegExp(UNSPACED.source);
const WIDE_MARKS = /[\u3000-\u301f\uff01-\uff0f\uff1a-\uff1f]/g;

const tidy = (words: string): string => words.replace(/[ \t\r\n]+/g, ' ').trim();

/** The numbers, arrows and heading that footnotes come with. */
const servesFootnotes = ({properties}: Element): boolean =>
  properties.id === 'footnote-label' ||
  'dataFootnoteRef' in properties ||
  'dataFootnoteBackref' in properties;

/** Gives each heading an id as GitHub does, unless it has one. Returns the headings with their text. */
export function nameHeadings(tree: Root, source: MarkdownSource): Map<Element, string> {
  const found: Element[] = [];
  walk(tree, (node) => {
    if (isHeading(node) && !servesFootnotes(node)) found.push(node);
  });
  const slugger = new GithubSlugger();
  for (const {properties, position} of found) {
    if (!properties.id) continue;
    const id = String(properties.id);
    if (id in slugger.occurrences)
      source.problems.push(problem('heading-id-twice', locate(source, position?.start.line), id));
    slugger.occurrences[id] = 0;
  }
  for (const node of found) node.properties.id ||= slugger.slug(textOf(node)) || undefined;
  return new Map(found.map((node) => [node, tidy(textOf(node))]));
}

/** Reads the ids last, since a plugin may change them. */
export function listHeadings(named: Map<Element, string>): Heading[] {
  return [...named]
    .filter(([{properties}]) => properties.id)
    .map(([{tagName, properties}, text]) => ({depth: Number(tagName[1]), id: String(properties.id), text}));
}

function holdsLink(node: Nodes): boolean {
  if (node.type === 'raw') return /<(a|button)[\s>]/i.test(node.value);
  const mayBeLink = isElement(node, 'a') || (node.type === 'mdxJsxTextElement' && node.name === 'a');
  return mayBeLink || ('children' in node && node.children.some(holdsLink));
}

/** The heading's own words become the link, so that it reads the same. Links do not nest, hence the other form. */
export function addAnchor(heading: Element, words: string): void {
  if (!heading.properties.id) return;
  const link = {className: ['heading-anchor'], href: `#${String(heading.properties.id)}`, [STYLED]: 'anchor'};
  heading.children =
    words && !holdsLink(heading)
      ? [element('a', link, heading.children)]
      : [...heading.children, element('a', {...link, ariaLabel: 'Link to this section'}, [])];
}

/** The first paragraph with words that is not in a list, quote or callout. A long one is cut at a space. */
export function excerptOf(tree: Root): string {
  let excerpt = '';
  walk(tree, (node) => {
    if (!excerpt && isElement(node, 'p')) excerpt = tidy(textOf(node));
    return !excerpt && node.type === 'mdxJsxFlowElement';
  });
  if (excerpt.length <= LONGEST_EXCERPT) return excerpt;
  return `${excerpt.slice(0, LONGEST_EXCERPT).replace(/ \S{0,40}$|[\ud800-\udbff]$/u, '')}…`;
}

/** A word is a run of characters between spaces. Code blocks, scripts and markup do not count. */
export function countWords(tree: Root): number {
  let words = 0;
  let isInWord = false;
  const count = (prose: string): void => {
    const spaced = HAS_UNSPACED.test(prose) ? prose.replace(UNSPACED, ' x ').replace(WIDE_MARKS, ' ') : prose;
    for (let index = 0; index < spaced.length; index += 1) {
      const isPart = spaced.charCodeAt(index) > 32;
      if (isPart && !isInWord) words += 1;
      isInWord = isPart;
    }
  };
  walk(tree, (node) => {
    if (node.type === 'text') count(node.value);
    if (node.type === 'raw') count(textOfHtml(node.value));
    if (node.type === 'element') return node.tagName !== 'pre' && !servesFootnotes(node);
    return node.type !== 'mdxJsxFlowElement' || !NOT_PROSE.test(node.name ?? '');
  });
  return words;
}

function textOfHtml(html: string): string {
  let words = '';
  let cursor = 0;
  for (const {start, elementEnd} of scanTags(html)) {
    words += html.slice(cursor, start);
    cursor = elementEnd;
  }
  return (words + html.slice(cursor)).replace(/<!--[^]*?(-->|$)/g, '');
}
