// Markdown and MDX. Either parser gives an HTML tree, and all later steps are shared.
import type {Root} from 'hast';
import type {HastNode} from 'satteri';
import type {MarkdownOptions} from '../../../config/options.js';
import type {Heading} from '../../../shared/content.js';
import {fail, problem} from '../../../shared/errors/index.js';
import type {Location, Problem} from '../../../shared/errors/index.js';
import {shortHash} from '../../../shared/hash.js';
import {limits} from '../../../shared/limits.js';
import {isTooOld, tryResolve} from '../../../shared/packages.js';
import {MDX_FILE} from '../../../shared/paths.js';
import {adjust} from './adjust.js';
import {addCallouts} from './callouts.js';
import {addCodeGroups} from './code-groups.js';
import {renderFences, separateLanguages} from './fences.js';
import type {Colour} from './fences.js';
import {warnOfForeignSyntax} from './foreign-syntax.js';
import {loadHighlighter} from './highlighter.js';
import type {Highlighter, Run} from './highlighter.js';
import {idsIn} from './imported.js';
import type {Part} from './imported.js';
import {rebaseUrls} from './included-urls.js';
import {replaceComments} from './mdx-html.js';
import type {SourceMap} from './mdx-markers.js';
import type {ModuleOptions} from './mdx.js';
import {addAnchor, countWords, excerptOf, listHeadings, nameHeadings} from './outline.js';
import {parse} from './parse.js';
import {areCurrent} from './plugin-reads.js';
import type {PluginReads} from './plugin-reads.js';
import type {Plugins} from './plugins.js';
import {satteri} from './satteri.js';
import {writeStylesheet} from './stylesheet.js';
import {locate} from './tree.js';
import type {MarkdownSource, Origin, Parsed} from './tree.js';
import {writeHtml} from './write-html.js';

interface Summary {
  headings: Heading[];
  excerpt: string;
  words: number;
  problems: Problem[];
  /** Where each URL of included Markdown was written. */
  urlPlaces: Record<string, Location>;
  /** Its own blocks, if it was given earlier ones. */
  blocks?: Blocks;
}

/** Highlighted blocks of code, by a hash of their language and text. */
export type Blocks = Map<string, Run[][]>;

/** The `earlier` blocks are not highlighted again. If that is all of them, Shiki is not even loaded. */
export interface Markdown {
  /** URLs stay as they were written, but for percent-encoding. */
  toHtml(
    body: string,
    origin: Origin,
    earlier?: Blocks,
  ): Promise<Summary & {html: string; mayHoldUrls: boolean}>;
  /** Compiles MDX for React's automatic runtime. */
  toModule(
    body: string,
    options: Origin & ModuleOptions,
    earlier?: Blocks,
  ): Promise<Summary & {code: string; map: SourceMap}>;
  /** The same for every page, since it depends only on the options. */
  stylesheet(): Promise<string>;
  /** What plugins read as they were set up, which counts for every file. */
  setUpReads: PluginReads;
}

/** Those of the site's own files. It is quicker to look back from a sign than to look for each name. */
const MAY_HOLD_URLS = /=(?<=(?:src|srcset|href|poster|data|content)\s*=)\s*(?!"(#|https?:))|\((?<=url\()/i;

const hasShiki = (root: string): boolean =>
  tryResolve(root, 'shiki') !== undefined && !isTooOld(root, 'shiki');

async function withSource<Result>(
  body: string,
  origin: Origin,
  isMdx: boolean,
  use: (source: MarkdownSource) => Promise<Result>,
): Promise<Result> {
  try {
    // Satteri keeps both of these as they are, though CommonMark does not.
    const tidied = body.replaceAll('\r\n', '\n').replaceAll('\0', '\uFFFD');
    return await use({...origin, body: isMdx ? replaceComments(tidied) : tidied, isMdx, problems: []});
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    return fail('over-limit', {file: origin.file}, 'This text', limits.nesting.label);
  }
}

export function createMarkdown(
  {highlight, anchors, remarkPlugins = [], rehypePlugins = []}: MarkdownOptions,
  {root, highlightIsOptional}: {root: string; highlightIsOptional: boolean},
): Markdown {
  const highlights = Boolean(highlight) && hasShiki(root);
  if (highlight && !highlights && !highlightIsOptional)
    fail(
      'peer-missing',
      undefined,
      isTooOld(root, 'shiki') ? 'shiki@latest' : 'shiki',
      'The `markdown.highlight` option',
    );

  let highlighter: Promise<Highlighter> | undefined;
  const getHighlighter = (): Promise<Highlighter> => (highlighter ??= loadHighlighter(root, highlight));

  const hasPlugins = remarkPlugins.length + rehypePlugins.length > 0;
  const setUpReads: PluginReads = new Map();
  let plugins: Promise<Plugins> | undefined;
  function getPlugins(): Promise<Plugins> {
    if (plugins && areCurrent(setUpReads)) return plugins;
    setUpReads.clear();
    plugins = import('./plugins.js').then(
      ({Plugins}) => new Plugins(root, remarkPlugins, rehypePlugins, setUpReads),
    );
    // A plugin may fail for want of a file.
    plugins.catch(() => (plugins = undefined));
    return plugins;
  }

  async function partsOf({imported = {}}: MarkdownSource): Promise<Map<string, Part>> {
    const parts = new Map<string, Part>();
    for (const [name, {body, ...origin}] of Object.entries(imported)) {
      const {summary, parsed, ids} = await withSource(body, origin, MDX_FILE.test(origin.file), read);
      parts.set(name, {headings: summary.headings, ids: [...new Set([...idsIn(parsed.tree), ...ids])]});
    }
    return parts;
  }

  /** All but the highlighting. `ids` are those of the parts that it renders. */
  async function read(source: MarkdownSource): Promise<{parsed: Parsed; summary: Summary; ids: string[]}> {
    const own = hasPlugins ? await getPlugins() : undefined;
    const parsed = remarkPlugins.length ? await own!.parse(source) : parse(source);
    addCallouts(parsed.tree, source);
    adjust(parsed.tree, parsed.text);
    separateLanguages(parsed.tree);
    const urlPlaces = rebaseUrls(parsed.tree, source);
    const named = nameHeadings(parsed.tree, source, await partsOf(source));
    const excerpt = excerptOf(parsed.tree);
    const words = countWords(parsed.tree);
    addCodeGroups(parsed, source);
    for (const each of anchors ? named : []) if ('node' in each) addAnchor(each.node, each.text);
    // Plugins come before highlighting, since some of them turn code into something else.
    const tree = rehypePlugins.length ? await own!.runRehype(parsed, source) : parsed.tree;
    return {
      parsed: {...parsed, tree},
      summary: {headings: listHeadings(named), excerpt, words, problems: source.problems, urlPlaces},
      ids: named.flatMap((each) => ('ids' in each ? each.ids : [])),
    };
  }

  async function render(source: MarkdownSource, earlier?: Blocks): Promise<{tree: Root; summary: Summary}> {
    const {parsed, summary} = await read(source);
    warnOfForeignSyntax(source, hasPlugins ? parsed.tree : undefined);
    const blocks: Blocks | undefined = earlier && new Map();
    const colour: Colour = async (lines, language, line) => {
      const key = blocks ? shortHash([language, ...lines].join('\n')) : '';
      const runs = earlier?.get(key) ?? (await (await getHighlighter()).colour(lines, language));
      if (runs) blocks?.set(key, runs);
      else {
        const likely = (await getHighlighter()).nearestLanguage(language);
        source.problems.push(problem('unknown-language', locate(source, line), language, likely));
      }
      return runs;
    };
    const hasCode = await renderFences(parsed, source.isMdx, highlights ? colour : undefined);
    if (hasCode && highlight && !highlights) source.problems.push(problem('highlight-skipped', undefined));
    return {tree: parsed.tree, summary: blocks ? {...summary, blocks} : summary};
  }

  return {
    setUpReads,
    stylesheet: async () => writeStylesheet(highlights ? (await getHighlighter()).palettes : []),
    toHtml: (body, origin, earlier) =>
      withSource(body, origin, false, async (source) => {
        const {tree, summary} = await render(source, earlier);
        const html = hasPlugins ? satteri().hastToHtml(tree as HastNode) : writeHtml(tree);
        return {html: html && `${html}\n`, mayHoldUrls: MAY_HOLD_URLS.test(html), ...summary};
      }),
    toModule: (body, options, earlier) =>
      withSource(body, options, true, async (source) => {
        const {tree, summary} = await render(source, earlier);
        const {compileMdx} = await import('./mdx.js');
        const exports = {headings: summary.headings, ...options.exports};
        return {...(await compileMdx(tree, source, {...options, exports})), ...summary};
      }),
  };
}
