// Fenced code: its language, title and marked lines.
import type {Element, ElementContent, Root} from 'hast';
import type {Run} from './highlighter.js';
import {readLineMarks} from './line-marks.js';
import type {Line} from './line-marks.js';
import {element, hasClass, isElement, STYLED, text, textOf, walk} from './tree.js';
import type {Parsed} from './tree.js';
import {writeText} from './write-html.js';

const TITLE = /(?:^|[\s}])(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))|(?:^|[\s}])\[(.+)\]/;
const MARKED_LINES = /\{([\d\s,-]+)\}/;
const NUMBERED = /(?:(?:^|[\s}])showLineNumbers|:line-numbers)(?:=(\d+)|\{(\d+)\})?(?![\w=-])/;
/** Names for text that has no colours. remark-math gives a formula the language `math`. */
const PLAIN = /^(|te?xt|plain|plaintext|none|no-?highlight|output|ansi|math)$/;

interface Fence {
  pre: Element;
  code: Element;
  /** Its tab shows its title. */
  isInTab?: boolean;
}

function findFences(tree: Root): Fence[] {
  const fences: Fence[] = [];
  walk(tree, (pre, parent) => {
    if (!isElement(pre, 'pre')) return true;
    const [code] = pre.children;
    // Code that holds elements has been highlighted by a plugin.
    if (isElement(code, 'code') && code.children.every(({type}) => type === 'text'))
      fences.push({pre, code, isInTab: hasClass(parent, 'code-panel')});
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

interface Settings {
  language: string;
  title?: string;
  ranges: number[][];
  /** The number of its first line, if lines are numbered. */
  firstNumber?: number;
}

/** Plugins that rebuild the tree drop a node's data, so the fence's own line is read where it can be. */
function metaOf({pre, code}: Fence, written: string): string {
  const start = pre.position?.start.offset;
  if (code.data?.meta || start === undefined) return code.data?.meta ?? '';
  return (
    /^(?:`{3,}|~{3,})[ \t]*[^\s{[]*(.*)/.exec(written.slice(start, written.indexOf('\n', start)))?.[1] ?? ''
  );
}

function settingsOf(fence: Fence, written: string): Settings {
  const name = languageOf(fence.code);
  const meta = metaOf(fence, written);
  const [titled = '', ...forms] = TITLE.exec(meta) ?? [];
  const rest = meta.replace(titled.slice(1), '');
  const [numbered, ...numbers] = NUMBERED.exec(`${name} ${rest}`) ?? [];
  const list = MARKED_LINES.exec(rest.replace(NUMBERED, ''))?.[1] ?? '';
  const ranges = [...list.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)];
  return {
    // Other tools put their settings after the name: `js:line-numbers`, `rust,ignore`, `js-vue`.
    language: name.toLowerCase().replace(/[:,].*|(?<=.)-vue$|^showlinenumbers.*/, ''),
    title: forms.find(Boolean),
    ranges: ranges.map(([, from, to = from]) => [Number(from), Number(to)]),
    firstNumber: numbered ? Number(numbers.find(Boolean) ?? 1) : undefined,
  };
}

/** What a block is called in a code group. A snippet has its file's name as `label`. */
export function labelOf(pre: Element, written: string): string {
  const fence = {pre, code: pre.children[0] as Element};
  const {title, language} = settingsOf(fence, written);
  return title ?? /(?:^|\s)label="([^"]+)"/.exec(metaOf(fence, written))?.[1] ?? (language || 'Code');
}

/** Most of a page's nodes would be these, so Markdown gets them as HTML at once. */
function writeRuns(runs: Run[], isMdx: boolean): ElementContent[] {
  if (isMdx)
    return runs.map(([classes, code]) =>
      classes ? element('span', {className: classes.split(' ')}, [text(code)]) : text(code),
    );
  const spans = runs.map(([classes, code]) =>
    classes ? `<span class="${classes}">${writeText(code)}</span>` : writeText(code),
  );
  return [{type: 'raw', value: spans.join('')}];
}

function writeLines(
  lines: Line[],
  coloured: ElementContent[][] | undefined,
  {ranges, firstNumber}: Settings,
): ElementContent[] {
  return lines.flatMap(({code, classes}, index) => {
    const isMarked = ranges.some(([from, to]) => index + 1 >= from! && index + 1 <= to!);
    const className = [...new Set(['line', ...(isMarked ? ['highlighted'] : []), ...classes])];
    const number = firstNumber === undefined ? {} : {dataLine: String(firstNumber + index)};
    return [element('span', {className, ...number}, coloured?.[index] ?? [text(code)]), text('\n')];
  });
}

/** Gives nothing for a language that is not known. `line` is that of the fence. */
export type Colour = (
  lines: string[],
  language: string,
  line: number | undefined,
) => Promise<Run[][] | undefined>;

/** Without `colour`, only the blocks with marked or numbered lines are changed. Says whether there is any block. */
export async function renderFences(
  {tree, text: written}: Parsed,
  isMdx: boolean,
  colour: Colour | undefined,
): Promise<boolean> {
  const fences = findFences(tree);
  for (const fence of fences) {
    const {pre, code} = fence;
    const settings = settingsOf(fence, written);
    const {language, title, ranges, firstNumber} = settings;
    const whole = textOf(code).replace(/\n$/, '');
    const lines = readLineMarks(whole.split('\n'));
    const shown = lines.map((line) => line.code);
    if (colour || ranges.length || firstNumber !== undefined || shown.join('\n') !== whole) {
      const runs = PLAIN.test(language)
        ? undefined
        : await colour?.(shown, language, pre.position?.start.line);
      code.children = writeLines(
        lines,
        runs?.map((each) => writeRuns(each, isMdx)),
        settings,
      );
      const className = [
        pre.properties.className ?? [],
        colour ? 'shiki' : [],
        lines.some(({classes}) => classes.has('focused')) ? 'has-focused' : [],
        lines.some(({classes}) => classes.has('diff')) ? 'has-diff' : [],
      ]
        .flat()
        .map(String);
      // A block that scrolls must be within the keyboard's reach.
      Object.assign(pre.properties, className.length ? {className} : {}, {tabIndex: 0, [STYLED]: 'code'});
    }
    if (!title || fence.isInTab) continue;
    const caption = element('figcaption', {className: ['code-title']}, [text(title)]);
    const parts = [caption, text('\n'), {...pre}];
    Object.assign(pre, element('figure', {className: ['code-block'], [STYLED]: 'titled'}, parts));
  }
  return fences.length > 0;
}
