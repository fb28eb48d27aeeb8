// Runs remark and rehype plugins. This file is loaded only where there are some.
import type {Root} from 'hast';
import type {Heading, Root as MarkdownRoot} from 'mdast';
import {unified} from 'unified';
import type {Pluggable, Processor} from 'unified';
import type {Node} from 'unist';
import {VFile} from 'vfile';
import {fail, messageOf, problem} from '../../../shared/errors/index.js';
import {isCalloutKind} from './callouts.js';
import {parseInline} from './inline-syntax.js';
import {parseLines} from './line-syntax.js';
import type {Mark} from './line-syntax.js';
import {failToParse} from './mdx-html.js';
import {recordReads} from './plugin-reads.js';
import type {PluginReads} from './plugin-reads.js';
import {satteri, SYNTAX} from './satteri.js';
import {locate} from './tree.js';
import type {Parsed, MarkdownSource} from './tree.js';

/** What a `VFileMessage` adds to an error. */
interface Placed {
  line?: number;
  column?: number;
}

interface Remark {
  processor: Processor;
  hasOwnSyntax: boolean;
  /** Whether a plugin, such as remark-directive, reads `:::` blocks too. */
  readsDirectives: boolean;
}

const MDX_NODES = [
  'mdxjsEsm',
  'mdxFlowExpression',
  'mdxTextExpression',
  'mdxJsxFlowElement',
  'mdxJsxTextElement',
] as const;
const COLON = ':'.charCodeAt(0);

/** The name of the plugin that is at work on a file. */
const running = new WeakMap<VFile, string>();

function nameOf(entry: unknown, option: string, index: number): string {
  const plugin: unknown = Array.isArray(entry) ? entry[0] : entry;
  const name = typeof plugin === 'function' && plugin.name !== 'default' && plugin.name;
  return `\`markdown.${option}[${index}]\`${name ? ` (${name})` : ''}`;
}

function processorOf(own: Pluggable[], plugins: unknown[], option: string): Processor {
  const processor = unified().use(own);
  let name = '';
  try {
    for (const [index, entry] of plugins.entries()) {
      const current = nameOf(entry, option, index);
      name = current;
      processor.use(() => {
        name = current;
        return (_: Node, file: VFile) => void running.set(file, current);
      });
      processor.use([entry as Pluggable]);
    }
    return processor.freeze();
  } catch (error) {
    return fail('markdown-plugin-failed', undefined, name, messageOf(error));
  }
}

async function run<Tree extends Node>(
  processor: Processor,
  tree: Tree,
  file: VFile,
  source: MarkdownSource,
): Promise<Tree> {
  try {
    return (await processor.run(tree, file)) as Tree;
  } catch (error) {
    const {line, column} = Object(error) as Placed;
    return fail('markdown-plugin-failed', locate(source, line, column), running.get(file)!, messageOf(error));
  } finally {
    for (const {line, column, reason, source: plugin} of file.messages.splice(0))
      source.problems.push(problem('markdown-plugin-message', locate(source, line, column), reason, plugin));
  }
}

/** All that a plugin can change about how text is parsed. */
function syntaxOf(processor: Processor): unknown[] {
  const {micromarkExtensions = [], fromMarkdownExtensions = []} = processor.data();
  return [processor.parser, micromarkExtensions.length, fromMarkdownExtensions.length];
}

function parseWith(processor: Processor, file: VFile, source: MarkdownSource): MarkdownRoot {
  try {
    return processor.parse(file) as MarkdownRoot;
  } catch (error) {
    // An element that is never closed has its place only in the message.
    const [, opened] = /\((\d+):\d+-\d+:\d+\)/.exec(messageOf(error)) ?? [];
    const {line = Number(opened), column} = Object(error) as Placed;
    const cause = messageOf(error).replace(/ \(\d+:\d+-\d+:\d+\)| with acorn/g, '');
    return failToParse(source, cause, line, column);
  }
}

/** Plugins must not take a `:::` line for a heading, and should see the id that a heading was given. */
function applyMark(heading: Heading, mark: Mark): void {
  if (mark.type === 'id') heading.data = {hProperties: {id: mark.id}};
  else
    Object.assign(heading, {
      type: 'paragraph',
      data: {hName: 'h6', hProperties: {dataMark: JSON.stringify(mark)}},
    });
}

export class Plugins {
  readonly #root: string;
  readonly #setUpReads: PluginReads;
  readonly #remark: unknown[];
  readonly #rehype: Processor;
  readonly #parsers = new Map<boolean, Promise<Remark>>();
  /** One file passes through both kinds of plugin, since some leave data on it for others. */
  readonly #files = new WeakMap<MarkdownSource, VFile>();

  constructor(root: string, remark: unknown[], rehype: unknown[], setUpReads: PluginReads) {
    this.#setUpReads = setUpReads;
    this.#root = root;
    this.#remark = remark;
    this.#rehype = recordReads(setUpReads, () => processorOf([], rehype, 'rehypePlugins'));
  }

  async parse(source: MarkdownSource): Promise<Parsed> {
    if (!this.#parsers.has(source.isMdx)) this.#parsers.set(source.isMdx, this.#makeParser(source.isMdx));
    const {processor, hasOwnSyntax, readsDirectives} = await this.#parsers.get(source.isMdx)!;
    const {tree, text, marked} = parseLines(source.body, {
      // Satteri gives the same tree many times faster, but for the syntax trees of MDX's code.
      parse: (lines) =>
        parseInline(lines, source.isMdx, (changed) =>
          hasOwnSyntax || source.isMdx
            ? parseWith(processor, this.#fileOf(source, changed), source)
            : satteri().markdownToMdast(changed, SYNTAX),
        ),
      isHeading: ({type}) => type === 'heading',
      leaves: (kind) => readsDirectives && !isCalloutKind(kind),
    });
    for (const [node, mark] of marked) applyMark(node as Heading, mark);
    const changed = await run(processor, tree, this.#fileOf(source, text), source);
    const {toHast} = await import('mdast-util-to-hast');
    return {tree: toHast(changed, {allowDangerousHtml: true, passThrough: [...MDX_NODES]}) as Root, text};
  }

  runRehype({tree, text}: Parsed, source: MarkdownSource): Promise<Root> {
    return run(this.#rehype, tree, this.#fileOf(source, text), source);
  }

  async #makeParser(isMdx: boolean): Promise<Remark> {
    const own: Pluggable[] = [
      (await import('remark-parse')).default,
      [(await import('remark-gfm')).default, {singleTilde: false}],
      ...(isMdx ? [(await import('remark-mdx')).default, (await import('./mdx-blocks.js')).liftBlocks] : []),
    ];
    let before: unknown[] = [];
    own.push(function (this: Processor) {
      before = syntaxOf(this);
    });
    const processor = recordReads(this.#setUpReads, () => processorOf(own, this.#remark, 'remarkPlugins'));
    return {
      processor,
      hasOwnSyntax: syntaxOf(processor).some((part, index) => part !== before[index]),
      readsDirectives: (processor.data('micromarkExtensions') ?? []).some(({flow}) => flow?.[COLON]),
    };
  }

  #fileOf(source: MarkdownSource, value: string): VFile {
    const file = this.#files.get(source) ?? new VFile({path: source.file, cwd: this.#root});
    this.#files.set(source, file);
    file.value = value;
    return file;
  }
}
