// Headings, and the other facts about a text that a layout or a list of posts shows.
import GithubSlugger from 'github-slugger';
import type {Element, Nodes, Root, RootContent} from 'hast';
import {scanTags} from '../../../html/tags.js';
import type {Heading} from '../../../shared/content.js';
import {problem} from '../../../shared/errors/index.js';
import {idsIn, placePart} from './imported.js';
import type {Part} from './imported.js';
import {element, isElement, isHeading, locate, STYLED, textOf, walk} from './tree.js';
import type {MarkdownSource} from './tree.js';

/** The headings of a tree with their text, and the parts that it renders, in order. */
type Named = ({node: Element; text: string} | Part)[];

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

/** Gives each heading an id as GitHub does, unless it has one. `parts` are by the names of their components. */
export function nameHeadings(tree: Root, source: MarkdownSource, parts: Map<string, Part>): Named {
  const slugger = new GithubSlugger();
  const found: RootContent[] = [];
  walk(tree, (node) => {
    if ('attributes' in node && parts.get(node.name ?? '')?.ids.length) found.push(node);
    if (!isHeading(node) || servesFootnotes(node)) return;
    found.push(node);
    if (!node.properties.id) return;
    const id = String(node.properties.id);
    if (id in slugger.occurrences)
      source.problems.push(problem('heading-id-twice', locate(source, node.position?.start.line), id));
    slugger.occurrences[id] = 0;
  });
  for (const id of parts.size ? idsIn(tree) : []) slugger.occurrences[id] = 0;
  return found.map((each) => {
    if ('attributes' in each) return placePart(each, parts.get(each.name!)!, slugger);
    const node = each as Element;
    node.properties.id ||= slugger.slug(textOf(node)) || undefined;
    return {node, text: tidy(textOf(node))};
  });
}

/** Reads the ids last, since a plugin may change them. */
export function listHeadings(named: Named): Heading[] {
  return named.flatMap((each) => {
    if ('headings' in each) return each.headings;
    const {tagName, properties} = each.node;
    return properties.id ? [{depth: Number(tagName[1]), id: String(properties.id), text: each.text}] : [];
  });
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
