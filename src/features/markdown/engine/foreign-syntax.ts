// Syntax of other tools, which would be published as text.
import type {Nodes, Root} from 'hast';
import {problem} from '../../../shared/errors/index.js';
import {positionAt} from '../../../shared/text.js';
import {literalSpans, outside} from './literal-spans.js';
import {locate} from './tree.js';
import type {MarkdownSource} from './tree.js';

interface Foreign {
  pattern: RegExp;
  /** Words that follow "This is". */
  what: string;
  fix: string;
  /** MDX reads the others as code of its own. */
  inMdx?: true;
  /** Its tool reads it in code blocks too. */
  inCode?: true;
}

const INCLUDE =
  'Write `<!--@include: ./part.md-->` for Markdown, or `<<< ./file.js` in place of a whole code block.';
const AS_MDX = 'Rename the file to `.mdx`, which can import and render React components.';

// A pattern that starts with a lookbehind is tried at every character, so those look back after their first text.
const FOREIGN: Foreign[] = [
  {
    pattern: /(?:!!!|\?\?\?)(?<=^[ \t>]*...)\+? ?[a-z][\w-]*(?: [a-z]+)*(?: +".*")?[ \t]*$/gim,
    what: 'an admonition of MkDocs',
    fix: 'Write `:::note Title` above the text and `:::` below it, and do not indent the text.',
    inMdx: true,
  },
  {
    pattern: /===(?<=^[ \t>]*...)[+!]? ".*"[ \t]*$/gm,
    what: 'a tab of MkDocs',
    fix: 'Put the code blocks between `:::code-group` and `:::`, each with a `[label]` after its language.',
    inMdx: true,
  },
  {pattern: /--8<--(?<=^[ \t>]*.{6}).*/gm, what: 'a snippet of MkDocs', fix: INCLUDE, inCode: true},
  {
    pattern: /\{\{ ?#(?:include|rustdoc_include|playground) .*?\}\}/g,
    what: 'an include of mdBook',
    fix: INCLUDE,
    inCode: true,
  },
  {pattern: /\{%-?\s*include(?:_relative)?\s.*?%\}/g, what: 'an include of Liquid', fix: INCLUDE},
  {
    pattern: /\{%-?\s*highlight\s.*?%\}/g,
    what: 'a code block of Liquid',
    fix: 'Put the code between two lines of three backticks, with its language after the first.',
  },
  {
    pattern: /\{%-?\s*(?:link|post_url)\s.*?%\}|\{\{[<%]\s*(?:rel)?ref\s.*?[>%]\}\}/g,
    what: 'a link of Jekyll or Hugo',
    fix: 'Link to the file itself, as in `[text](./other.md)`.',
  },
  {
    pattern: /\{\{[<%]\s*(?!(?:rel)?ref\s)\w.*?[>%]\}\}/g,
    what: 'a shortcode of Hugo',
    fix: `Write its HTML, or use a component. ${AS_MDX}`,
  },
  {
    pattern:
      /(?<!\{)\{%-?\s*(?!include|highlight|link\s|post_url|end)[a-z].*?%\}|(?<![\w}^])\{\{-?\s*[\w$"'][^{}\n]*\}\}/g,
    what: 'a template tag of Liquid, Jinja or Vue',
    fix: 'Write the text itself, or rename the file to `.mdx` and write an expression such as `{props.title}`.',
  },
  {
    pattern: /\{::?[ \t]*(?:[.#][a-z]|toc\b|\w+=).*?\}/gi,
    what: 'an attribute list of kramdown',
    fix: 'Write the element as HTML. A heading takes an id as `{#id}`.',
  },
  {
    pattern: /^(?:\[\[_?toc_?\]\]|\[toc\])[ \t]*$/gim,
    what: "another tool's table of contents",
    fix: 'Remove it, and list `currentPage().headings` in the layout.',
    inMdx: true,
  },
  {
    pattern:
      /^import (?:[\w$*{][\w$*{},\s]{0,500}? from )?["'].+["'];?[ \t]*$|^export (?:const \w+ =|default function)/gm,
    what: 'JavaScript of MDX',
    fix: AS_MDX,
  },
  {pattern: /^<script\b(?=[^>]*\ssetup\b)/gm, what: 'a script of Vue', fix: `Remove it. ${AS_MDX}`},
  {pattern: /<[A-Z][a-z][\w.]*(?:\s[^<>]*)?\/>/g, what: 'a component', fix: AS_MDX},
];

const MAY_BE_FOREIGN = /\{[{%:]|!!!|\?\?\?|===[ +!]|--8<--|\[_?toc|^(import|export) |<script|\/>/im;

/** A block of Markdown or plain text may be there to show the syntax. */
const OPENS_PROGRAM = /^[ \t>]*(?:`{3,}|~{3,}) ?(?!md|markdown|te?xt|hbs|handlebars)\w/;

function textIn(node: Nodes): string {
  if ('children' in node) return node.children.map(textIn).join('');
  if ('value' in node) return node.value;
  return '';
}

/** One warning for each kind in a file. `changed` is the tree after plugins, which may have read the syntax. */
export function warnOfForeignSyntax(source: MarkdownSource, changed: Root | undefined): void {
  const {body, isMdx} = source;
  if (!MAY_BE_FOREIGN.test(body)) return;
  let spans: ReturnType<typeof literalSpans> | undefined;
  for (const {pattern, what, fix, inMdx, inCode} of FOREIGN) {
    const matches = isMdx && !inMdx && !inCode ? [] : [...body.matchAll(pattern)];
    if (!matches.length) continue;
    spans ??= literalSpans(body, isMdx);
    const literal = spans
      .filter(({start}) => !inCode || !OPENS_PROGRAM.test(body.slice(start, start + 40)))
      // A script's own span starts where the script does.
      .map(({start, end}) => ({start: body[start] === '<' ? start + 1 : start, end}));
    const found = outside(literal, matches).find(({index}) => body[index - 1] !== '\\');
    if (!found || (changed && !textIn(changed).includes(found[0].slice(0, 3)))) continue;
    const {line, column} = positionAt(body, found.index);
    source.problems.push(problem('foreign-syntax', locate(source, line, column + 1), what, fix));
  }
}
