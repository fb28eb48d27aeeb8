// Markdown and MDX. Either parser gives an HTML tree, and all later steps are shared.
import type {Nodes, Properties, Root} from 'hast';
import type {HastNode} from 'satteri';
import type {MarkdownOptions} from '../../../config/options.js';
import {fail, problem} from '../../../shared/errors/index.js';
import type {Problem} from '../../../shared/errors/index.js';
import {limits} from '../../../shared/limits.js';
import {memoize} from '../../../shared/memoize.js';
import {resolveFromProject} from '../../../shared/packages.js';
import {escapeMarkup} from '../../../shared/text.js';
import {adjust} from './adjust.js';
import {addCallouts} from './callouts.js';
import {addCodeGroups} from './code-groups.js';
import {renderFences, separateLanguages} from './fences.js';
import {loadHighlighter} from './highlighter.js';
import type {Highlighter} from './highlighter.js';
import type {SourceMap} from './mdx-markers.js';
import type {ModuleOptions} from './mdx.js';
import {addAnchor, countWords, excerptOf, listHeadings, nameHeadings} from './outline.js';
import type {Heading} from './outline.js';
import {parse, satteri} from './parse.js';
import type {Plugins} from './plugins.js';
import {writeStylesheet} from './stylesheet.js';
import type {MarkdownSource} from './tree.js';

export type {Heading};

/** Where a body comes from. `firstLine` is the line of the file on which it starts. */
export interface Origin {
  file: string;
  firstLine: number;
}

export interface Summary {
  headings: Heading[];
  excerpt: string;
  words: number;
  problems: Problem[];
}

export interface Markdown {
  /** URLs stay as they were written, but for percent-encoding. */
  toHtml(body: string, origin: Origin): Promise<Summary & {html: string}>;
  /** Compiles MDX for React's automatic runtime. */
  toModule(body: string, options: Origin & ModuleOptions): Promise<Summary & {code: string; map: SourceMap}>;
  /** The same for every page, since it depends only on the options. */
  stylesheet(): Promise<string>;
}

function hasShiki(root: string): boolean {
  try {
    resolveFromProject(root, 'shiki');
    return true;
  } catch {
    return false;
  }
}

async function withSource<Result>(
  body: string,
  {file, firstLine}: Origin,
  isMdx: boolean,
  use: (source: MarkdownSource) => Promise<Result>,
): Promise<Result> {
  try {
    // Satteri keeps both of these as they are, though CommonMark does not.
    const tidied = body.replaceAll('\r\n', '\n').replaceAll('\0', '\uFFFD');
    return await use({body: tidied, file, firstLine, isMdx, problems: []});
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    return fail('over-limit', {file}, 'This text', limits.nesting.label);
  }
}

export function createMarkdown(
  {highlight, anchors, remarkPlugins = [], rehypePlugins = []}: MarkdownOptions,
  {root, highlightIsOptional}: {root: string; highlightIsOptional: boolean},
): Markdown {
  const highlights = Boolean(highlight) && hasShiki(root);
  if (highlight && !highlights && !highlightIsOptional)
    fail('peer-missing', undefined, 'shiki', 'The `markdown.highlight` option');

  let highlighter: Promise<Highlighter> | undefined;
  async function getHighlighter(): Promise<Highlighter | undefined> {
    if (highlights) return (highlighter ??= loadHighlighter(root, highlight));
    return undefined;
  }

  let plugins: Promise<Plugins> | undefined;
  async function render(source: MarkdownSource): Promise<{tree: Root; summary: Summary}> {
    if (remarkPlugins.length || rehypePlugins.length)
      plugins ??= import('./plugins.js').then(({Plugins}) => new Plugins(root, remarkPlugins, rehypePlugins));
    const parsed = remarkPlugins.length ? await (await plugins!).parse(source) : parse(source);
    addCallouts(parsed.tree, source);
    adjust(parsed.tree, parsed.text);
    separateLanguages(parsed.tree);
    const named = nameHeadings(parsed.tree, source);
    const excerpt = excerptOf(parsed.tree);
    const words = countWords(parsed.tree);
    addCodeGroups(parsed, source);
    if (anchors) for (const [heading, text] of named) addAnchor(heading, text);
    // Plugins come before highlighting, since some of them turn code into something else.
    const tree = rehypePlugins.length ? await (await plugins!).runRehype(parsed, source) : parsed.tree;
    await renderFences({...parsed, tree}, source, () => {
      if (highlight && !highlights) source.problems.push(problem('highlight-skipped', undefined));
      return getHighlighter();
    });
    return {tree, summary: {headings: listHeadings(named), excerpt, words, problems: source.problems}};
  }

  return {
    stylesheet: async () => writeStylesheet((await getHighlighter())?.palettes ?? []),
    toHtml: (body, origin) =>
      withSource(body, origin, false, async (source) => {
        const {tree, summary} = await render(source);
        const html = plugins ? satteri().hastToHtml(tree as HastNode) : writeHtml(tree);
        return {html: html && `${html}\n`, ...summary};
      }),
    toModule: (body, options) =>
      withSource(body, options, true, async (source) => {
        const {tree, summary} = await render(source);
        const {compileMdx} = await import('./mdx.js');
        const exports = {headings: summary.headings, ...options.exports};
        return {...(await compileMdx(tree, source, {...options, exports})), ...summary};
      }),
  };
}

// Writes a tree that no plugin has touched, and so holds only the few elements and attributes that Markdown
// gives. It matches satteri's general writer, which first copies the tree to native code and takes far longer.

const VOID = new Set(['br', 'hr', 'img', 'input']);
const SPECIAL = /[&<>]/;
const NAMES: Record<string, string | undefined> = {
  className: 'class',
  tabIndex: 'tabindex',
  ariaDescribedBy: 'aria-describedby',
};

const attributeName = memoize(
  (property: string) => NAMES[property] ?? property.replace(/[A-Z]/g, '-$&').toLowerCase(),
);

function writeAttributes(properties: Properties): string {
  let written = '';
  for (const property in properties) {
    const value = properties[property];
    if (value === undefined || value === null || value === false) continue;
    written += ` ${attributeName(property)}`;
    if (value !== true)
      written += `="${escapeMarkup(Array.isArray(value) ? value.join(' ') : String(value))}"`;
  }
  return written;
}

export function writeHtml(node: Nodes): string {
  if (node.type === 'raw') return node.value;
  if (node.type === 'text')
    return SPECIAL.test(node.value) ? escapeMarkup(node.value).replaceAll('&quot;', '"') : node.value;
  let content = '';
  if ('children' in node) for (const child of node.children) content += writeHtml(child);
  if (node.type !== 'element') return content;
  const start = `<${node.tagName}${writeAttributes(node.properties)}>`;
  return VOID.has(node.tagName) ? start : `${start}${content}</${node.tagName}>`;
}
