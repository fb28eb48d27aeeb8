// Puts the text of other files in place of `<!--@include: ./part.md-->` and `<<< ./cup.ts`.
import path from 'node:path';
import type {Context} from '../../core/context.js';
import {whyPrivate} from '../../loader/assets/gate.js';
import {fail} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {isFile, MARKDOWN_FILE, MDX_FILE} from '../../shared/paths.js';
import {readText} from '../../site/parse-data.js';
import type {Drafts} from './drafts.js';
import {findImports} from './engine/imported.js';
import {literalSpans, outside} from './engine/literal-spans.js';
import type {LineOrigin, Text} from './engine/tree.js';
import {numbered, regionOf} from './excerpts.js';
import type {NumberedLine} from './excerpts.js';

interface Line extends LineOrigin {
  text: string;
}

const DIRECTIVE =
  /<!--[ \t]*@include:[ \t]*(.*?)[ \t]*-->|(?<=^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?)<<<[ \t]*((?=\S*[./]\w)[^\s<].*?)[ \t]*$/gm;
const INCLUDE = /^(.*?)(?:#([\w.-]+))?[ \t]*(?:\{(\d*),(\d*)\})?$/;
const SNIPPET = /^(.*?)(?:#([\w.-]+))?[ \t]*(?:\{([\d\s,-]*)(.*?)\})?(?:[ \t]+(\[.*\]))?$/;

/** Reads one file with all that it includes and imports. `watch` is told of each path, even if that is at fault. */
export class Includes {
  readonly #context: Context;
  readonly #drafts: Drafts;
  readonly #watch: (file: string) => void;
  /** The file that was asked for. */
  #top?: string;
  #length = 0;

  constructor(context: Context, drafts: Drafts, watch: (file: string) => void) {
    this.#drafts = drafts;
    this.#context = context;
    this.#watch = watch;
  }

  textOf(file: string, importers: string[] = []): Text {
    this.#top ??= file;
    const {body, bodyLine} = this.#context.files.text(file);
    const isMdx = MDX_FILE.test(file);
    const text: Text = {body, file, firstLine: bodyLine};
    if (/@include:|<<</.test(body)) {
      const lines = this.#expand(numbered(body, bodyLine), file, isMdx, [`${file}#`]);
      text.body = `${lines.map((line) => line.text).join('\n')}\n`;
      text.lines = lines.map((each) => ({file: each.file, line: each.line, ownLine: each.ownLine}));
    }
    for (const [name, request] of isMdx ? findImports(text.body.replaceAll('\r\n', '\n')) : []) {
      const part = path.resolve(path.dirname(file), request);
      this.#watch(part);
      if (isFile(part) && this.#wouldShowDraft(part))
        fail('file-private', {file, text: request}, request, 'is a draft');
      if (isFile(part) && !importers.includes(part))
        (text.imported ??= {})[name] = this.textOf(part, [...importers, file]);
    }
    return text;
  }

  /** `open` are the files and regions that are being included. */
  #expand(lines: NumberedLine[], file: string, isMdx: boolean, open: string[]): Line[] {
    const body = lines.map(([text]) => text).join('\n');
    const matches = [...body.matchAll(DIRECTIVE)];
    // An include is a comment itself.
    const spans = (matches.length ? literalSpans(body, isMdx) : []).map((span) =>
      span.kind === 'comment' ? {...span, start: span.start + 1} : span,
    );
    const directives = outside(spans, matches).toReversed();
    let start = 0;
    return lines.flatMap(([text, line]) => {
      const here = {file, line, ownLine: line};
      const result: Line[] = [{...here, text: ''}];
      let cursor = 0;
      while (directives.length && directives.at(-1)!.index < start + text.length) {
        const {0: whole, 1: include, 2: snippet, index} = directives.pop()!;
        const column = index - start;
        const at = {file, line, column};
        const added: Line[] =
          snippet === undefined
            ? this.#include(include!, at, isMdx, open).map((each) => ({...each, ownLine: line}))
            : this.#snippet(snippet, at).map((code) => ({...here, text: code}));
        // Further lines stay in the quote or the list item that the directive is in.
        const indent = /^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)*/.exec(text)![0].replace(/[^\s>]/g, ' ');
        const last = result.pop()!;
        const [first = {...here, text: ''}, ...others] = added;
        result.push({...first, text: last.text + text.slice(cursor, column) + first.text});
        for (const each of others) result.push({...each, text: indent + each.text});
        cursor = column + whole.length;
      }
      result.at(-1)!.text += text.slice(cursor);
      start += text.length + 1;
      return result;
    });
  }

  #include(written: string, at: Location, isMdx: boolean, open: string[]): Line[] {
    const [, name = '', region, from, to] = INCLUDE.exec(written)!;
    const file = this.#find(name, at);
    const key = `${file}#${region ?? ''}${from ?? ''}${to ?? ''}`;
    if (open.includes(key)) fail('include-failed', at, name, 'includes itself');
    const {body, bodyLine} = MARKDOWN_FILE.test(file)
      ? this.#context.files.text(file)
      : {body: readText(file, limits.source), bodyLine: 1};
    // A range counts the lines of its region, or else those of the file as an editor shows them.
    const lines = this.#cut(body, bodyLine, name, region, at).filter(([, line], index) => {
      const number = region ? index + 1 : line;
      return number >= Number(from || 1) && number <= Number(to || Infinity);
    });
    if (!lines.length && (from || to)) fail('include-failed', at, name, 'has no such lines');
    return this.#expand(lines, file, isMdx, [...open, key]);
  }

  #snippet(written: string, at: Location): string[] {
    const [, name = '', region, marked = '', settings = '', title = ''] = SNIPPET.exec(written)!;
    const file = this.#find(name, at);
    const {folders, files} = this.#context;
    // The front matter of a page or an entry is its data. That of an example is there to be shown.
    const hasData = MARKDOWN_FILE.test(file) && (folders.isPage(file) || folders.isEntry(file));
    const source = hasData ? files.text(file).body : readText(file, limits.source);
    const code = this.#cut(source, 1, name, region, at).map(([text]) => text);
    const longest = (code.join('\n').match(/`+/g) ?? []).reduce(
      (most, {length}) => Math.max(most, length),
      2,
    );
    const fence = '`'.repeat(longest + 1);
    const given = settings.trim();
    const own = path.extname(file).slice(1) || 'text';
    const language = !given || /^(:|showLineNumbers)/.test(given) ? `${own} ${given}` : given;
    const label = `label="${path.basename(file).replace(/["{}]/g, '')}"`;
    const info = [language, marked.trim() && `{${marked}}`, label, title].join(' ').replaceAll('`', "'");
    return [fence + info, ...code, fence];
  }

  #cut(
    text: string,
    firstLine: number,
    name: string,
    region: string | undefined,
    at: Location,
  ): NumberedLine[] {
    // Files that include each other many times over would fill the memory.
    this.#length += text.length + 100;
    if (this.#length > 10 * limits.source.most)
      fail('over-limit', at, 'What this includes', limits.source.label);
    const lines = numbered(text, firstLine);
    if (!region) return lines;
    const cause = `has no \`#region ${region}\` with an \`#endregion\` after it`;
    return regionOf(lines, region) ?? fail('include-failed', at, name, cause);
  }

  #find(name: string, at: Location): string {
    const {config, folders} = this.#context;
    const {root} = config;
    const from = at.file!;
    const bases = /^@?\//.test(name) ? [folders.pagesFolderOf(from), root] : [path.dirname(from)];
    const paths = bases.map((base) => path.join(base, name.replace(/^@\//, '').replaceAll('\\', '/')));
    for (const each of paths) this.#watch(each);
    const file = paths.find(isFile) ?? fail('include-failed', at, name, 'does not exist');
    const refusal =
      whyPrivate(file, {kind: 'include', root, site: folders, from}) ??
      (this.#wouldShowDraft(file) && 'is a draft');
    return refusal ? fail('file-private', at, name, refusal) : file;
  }

  /** One draft may take in another. */
  #wouldShowDraft(file: string): boolean {
    return this.#drafts.has(file) && !this.#drafts.has(this.#top!);
  }
}
