// Fenced code: its language, title and marked lines.
import type {Element, ElementContent, Root} from 'hast';
import {problem} from '../../../shared/errors/index.js';
import type {Highlighter} from './highlighter.js';
import {element, isElement, locate, STYLED, text, textOf, walk} from './tree.js';
import type {Parsed, MarkdownSource} from './tree.js';

const TITLE = /(?:^|[\s}])(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))|(?:^|[\s}])\[(.+)\]/;
const MARKED_LINES = /\{([\d\s,-]+)\}/;
/** Names for text that has no colours. remark-math gives a formula the language `math`. */
const PLAIN = /^(|te?xt|plain|plaintext|none|no-?highlight|output|ansi|math)$/;

interface Fence {
  pre: Element;
  code: Element;
}

function findFences(tree: Root): Fence[] {
  const fences: Fence[] = [];
  walk(tree, (pre) => {
    if (!isElement(pre, 'pre')) return true;
    const [code] = pre.children;
    // Code that holds elements has been highlighted by a plugin.
    if (isElement(code, 'code') && code.children.every(({type}) => type === 'text')) fences.push({pre, code});
    return false;
  });
  return fences;
}

function languageOf({properties: {className}}: Element): string {
  const name = [className].flat().find((each) => String(each).startsWith('language-'));
  return String(name ?? '').slice('language-'.length);
}

/** Moves the `{2}` of `ts{2}` to the rest of the fence's line, where plugins look for it. */
export function separateLanguages(tree: Root): void {
  for (const {code} of findFences(tree)) {
    const [, language, rest] = /^([^{[]*)([{[].*)/.exec(languageOf(code)) ?? [];
    if (!rest) continue;
    code.properties.className = language ? [`language-${language}`] : undefined;
    code.data = {meta: `${rest} ${code.data?.meta ?? ''}`.trim()};
  }
}

function readMeta(meta: string): {title?: string; ranges: number[][]} {
  const [written = '', ...forms] = TITLE.exec(meta) ?? [];
  const list = MARKED_LINES.exec(meta.replace(written.slice(1), ''))?.[1] ?? '';
  const ranges = [...list.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)];
  return {
    title: forms.find(Boolean),
    ranges: ranges.map(([, from, to = from]) => [Number(from), Number(to)]),
  };
}

/** Plugins that rebuild the tree drop a node's data, so the fence's own line is read where it can be. */
function metaOf({pre, code}: Fence, written: string): string {
  const start = pre.position?.start.offset;
  if (code.data?.meta || start === undefined) return code.data?.meta ?? '';
  return (
    /^(?:`{3,}|~{3,})[ \t]*[^\s{[]*(.*)/.exec(written.slice(start, written.indexOf('\n', start)))?.[1] ?? ''
  );
}

export async function renderFences(
  {tree, text: written}: Parsed,
  source: MarkdownSource,
  getHighlighter: () => Promise<Highlighter | undefined>,
): Promise<void> {
  for (const fence of findFences(tree)) {
    const {pre, code} = fence;
    const highlighter = await getHighlighter();
    const {title, ranges} = readMeta(metaOf(fence, written));
    if (highlighter || ranges.length) {
      const lines = textOf(code).replace(/\n$/, '').split('\n');
      // Other tools put their settings after the name: `js:line-numbers`, `rust,ignore`, `js-vue`.
      const language = languageOf(code)
        .toLowerCase()
        .replace(/[:,].*|(?<=.)-vue$/, '');
      const isColoured = highlighter && !PLAIN.test(language);
      const coloured = isColoured ? await highlighter.colour(lines, language) : undefined;
      if (isColoured && !coloured) {
        const at = locate(source, pre.position?.start.line);
        source.problems.push(
          problem('unknown-language', at, language, highlighter.nearestLanguage(language)),
        );
      }
      code.children = lines.flatMap((line, index): ElementContent[] => {
        const isMarked = ranges.some(([from, to]) => index + 1 >= from! && index + 1 <= to!);
        const className = isMarked ? ['line', 'highlighted'] : ['line'];
        return [element('span', {className}, coloured?.[index] ?? [text(line)]), text('\n')];
      });
      const className = [pre.properties.className ?? [], highlighter ? 'shiki' : []].flat().map(String);
      // A block that scrolls must be within the keyboard's reach.
      Object.assign(pre.properties, className.length ? {className} : {}, {tabIndex: 0, [STYLED]: 'code'});
    }
    if (!title) continue;
    const caption = element('figcaption', {className: ['code-title']}, [text(title)]);
    const parts = [caption, text('\n'), {...pre}];
    Object.assign(pre, element('figure', {className: ['code-block'], [STYLED]: 'titled'}, parts));
  }
}
