// Comments that mark lines of code, as Shiki, VitePress, Docusaurus and Gatsby write them.

export interface Line {
  code: string;
  classes: Set<string>;
}

const CLASSES: Record<string, string[]> = {
  highlight: ['highlighted'],
  hl: ['highlighted'],
  '++': ['diff', 'add'],
  '--': ['diff', 'remove'],
  focus: ['focused'],
  error: ['highlighted', 'error'],
  warning: ['highlighted', 'warning'],
};

const OPENER = String.raw`(?:\{\s?\/\*|\/\*+|<!--|\(\*|\/\/+|#+|--|;+|%+|'|\bREM)`;
const CLOSER = String.raw`(?:\*\/\s?\}?|-->|\*\))?`;
const NOTATION = /\[!code (highlight|hl|\+\+|--|focus|error|warning)(?::(\d+))?\]/g;
/** The notations end their line, but for the end of their comment. */
const NOTATIONS = new RegExp(String.raw`((?:${NOTATION.source}\s*)+)(?<closer>${CLOSER})\s*$`);
const WORD = new RegExp(String.raw`${OPENER}\s*highlight-(next-line|line|start|end)\s*${CLOSER}\s*$`);
const EMPTY_COMMENT = new RegExp(`${OPENER}$`);
const IN_COMMENT = new RegExp(String.raw`(^|[\s;,)])(?!')${OPENER}`);

interface Marked {
  code: string;
  /** Classes, each with the number of lines that get them. */
  marks: {classes: string[]; count: number}[];
  range?: 'start' | 'end';
}

function readLine(line: string): Marked | undefined {
  const word = line.includes('highlight-') ? WORD.exec(line) : null;
  if (word) {
    const code = line.slice(0, word.index).trimEnd();
    const [, kind] = word;
    if (code && kind !== 'line') return undefined;
    if (kind === 'start' || kind === 'end') return {code, marks: [], range: kind};
    return {code, marks: [{classes: CLASSES.highlight!, count: 1}]};
  }
  const found = line.includes('[!code ') ? NOTATIONS.exec(line) : null;
  if (!found) return undefined;
  const before = line.slice(0, found.index).trimEnd();
  const isAlone = EMPTY_COMMENT.test(before);
  if (!isAlone && !IN_COMMENT.test(before)) return undefined;
  const code = isAlone ? before.replace(EMPTY_COMMENT, '') : `${before} ${found.groups!.closer}`;
  const marks = Array.from(found[1]!.matchAll(NOTATION), ([, name, count = 1]) => ({
    classes: CLASSES[name!]!,
    count: Number(count),
  }));
  return {code: code.trimEnd(), marks};
}

/** The lines without their marking comments. A comment on a line of its own marks what follows it. */
export function readLineMarks(written: string[]): Line[] {
  const lines: Line[] = [];
  let pending: Marked['marks'] = [];
  let isInRange = false;
  for (const line of written) {
    const marked = readLine(line);
    pending.push(...(marked?.marks ?? []));
    if (marked?.range) isInRange = marked.range === 'start';
    if (marked && !marked.code) continue;
    const classes = [...(isInRange ? CLASSES.highlight! : []), ...pending.flatMap((mark) => mark.classes)];
    // `[!!code` is how a page shows the notation itself.
    lines.push({code: (marked?.code ?? line).replaceAll('[!!code ', '[!code '), classes: new Set(classes)});
    pending = pending.filter((mark) => --mark.count > 0);
  }
  return lines;
}
