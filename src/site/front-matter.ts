import type * as Jsonc from 'jsonc-parser';
import {requireLazily} from '../shared/packages.js';

export type DataLanguage = 'yaml' | 'toml' | 'json';

/** Lines count from 1. */
interface FrontMatterParts {
  matter: string;
  language: DataLanguage;
  matterLine: number;
  body: string;
  bodyLine: number;
  /** The closing line, if it is missing. The matter then runs to the first blank line. */
  missing?: string;
}

/** Linters and licences put comments first, and pasting leaves characters with no width. */
const LEAD = /^(?:[\s\u200b]*(?:<!--[^]*?-->|\{\/\*[^]*?\*\/\}))*(?:\s*\u200b+)?/;
const OPENING = /^(\s*)(---|\+\+\+|;;;)[ \t]*([a-z]*)[ \t]*\r?\n/i;
const OPENS_JSON = /^\s*(?=\{\s*"[^"\n]*"\s*:)/;
const LANGUAGES = new Map<string, DataLanguage>([
  ['---', 'yaml'],
  ['---yaml', 'yaml'],
  ['---yml', 'yaml'],
  ['---toml', 'toml'],
  ['---json', 'json'],
  ['+++', 'toml'],
  ['+++toml', 'toml'],
  [';;;', 'json'],
]);
/** A first line of data in any of the languages, after any comments. */
const DATA =
  /^(?:[ \t]*(?:#.*)?\r?\n)*[ \t]*(?:(?:[\p{L}\p{N}_$.-]+|"[^"\n]*"|'[^'\n]*')[ \t]*(?::\s|=)|\[+[\w.-]+\]+\s*\n|\{\s*["\w])/u;
/** After a rule and a blank line, `Note: …` is a sentence. */
const PROSE = /^[ \t]*\r?\n\s*[#\p{Lu}]/u;

const KEY_LINE = /^[ \t]*["']?[\w-]+["']?[ \t]*(?::(?:\s|$)|=)/;
const DRAFT_LINE = /^[ \t]*["']?draft["']?[ \t]*[:=][ \t]*["']?(true|yes|y|on|1)\b/im;
const USUAL_KEY = /^[ \t]*["']?(title|date|layout|tags|description|slug)["']?[ \t]*(?::\s|=)/m;
const NEAR_FENCE = /^[ \t]*(?:[-–—]{2,}|[–—]|\+{2,}|;{3,}|\.{3}|…)[ \t]*$/;
/** What may stand before front matter that has slipped down: a heading, an import or a fence. */
const BEFORE_MATTER = /^(?:\s*|#+ .*|(?:import|export) .*|<!--.*-->)$/;

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

interface Block extends Pick<FrontMatterParts, 'language' | 'missing'> {
  start: number;
  end: number;
  bodyStart: number;
}

function endOfParagraph(text: string, start: number): number {
  const paragraph = /^\s*[^]*?(?:\n(?=[ \t]*\r?\n)|$)/.exec(text.slice(start))![0];
  return start + paragraph.length;
}

function findFenced(text: string): Block | undefined {
  const lead = LEAD.exec(text)![0];
  const [opening, space = '', fence = '', name = ''] = OPENING.exec(text.slice(lead.length)) ?? [];
  if (!opening) return undefined;
  const start = lead.length + opening.length;
  const rest = text.slice(start);
  const known = LANGUAGES.get(fence + name.toLowerCase());
  const language = known ?? 'yaml';
  const isRule = fence === '---' && !name;
  // A block scalar may hold an indented `---`, so a closing line is no deeper than the opening one.
  const indent = `[ \\t]{0,${/[ \t]*$/.exec(space)![0].length}}`;
  const closer = fence === '---' ? '(?:---|\\.\\.\\.)' : `[${fence[0]}]{3}`;
  const closing = new RegExp(`^${indent}${closer}[ \\t]*$\\r?\\n?`, 'm').exec(rest);
  const isData = (): boolean => DATA.test(rest) && !(isRule && PROSE.test(rest));
  if (closing) {
    const isCertain = !lead && (isRule ? !space : Boolean(known));
    const isEmpty = !rest.slice(0, closing.index).trim();
    if (!(isCertain && (fence === '---' || isEmpty)) && !isData()) return undefined;
    const end = start + closing.index;
    return {language, start, end, bodyStart: end + closing[0].length};
  }
  if (!isData()) return undefined;
  const end = endOfParagraph(text, start);
  return {language, start, end, bodyStart: end, missing: fence};
}

/** An object with nothing around it, which ends its last line. */
function findBareJson(text: string): Block | undefined {
  const start = OPENS_JSON.exec(text)?.[0].length;
  if (start === undefined) return undefined;
  const scanner = (requireLazily('jsonc-parser') as typeof Jsonc).createScanner(text, true);
  const block = {language: 'json', start} as const;
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const token = text[scanner.getTokenOffset()];
    if (token === '{') depth += 1;
    if (token !== '}' || --depth) continue;
    const end = scanner.getPosition();
    const lineEnd = /^[ \t]*(?:\r?\n|$)/.exec(text.slice(end));
    return lineEnd ? {...block, end, bodyStart: end + lineEnd[0].length} : undefined;
  }
  const end = endOfParagraph(text, start);
  return {...block, end, bodyStart: end, missing: '}'};
}

/** Splits a file into its front matter and its body. With no front matter, `matter` is empty. */
export function splitFrontMatter(text: string): FrontMatterParts {
  const block = findFenced(text) ?? findBareJson(text);
  if (!block) return {matter: '', language: 'yaml', matterLine: 1, body: text, bodyLine: 1};
  const {start, end, bodyStart, ...facts} = block;
  const matter = text.slice(start, end);
  const body = text.slice(bodyStart);
  return {
    ...facts,
    matter,
    matterLine: lineAt(text, start),
    body,
    bodyLine: lineAt(text, bodyStart),
  };
}

/**
 * The offset of fields at the top of a body that were most likely meant as front matter: those beside a line that
 * is nearly a fence, or any that say `draft`.
 */
export function findStrayMatter(body: string): number | undefined {
  const lines = body.slice(0, 4000).split('\n');
  const isFence = (line = ''): boolean => NEAR_FENCE.test(line.trimEnd());
  const first = lines.findIndex((line) => !BEFORE_MATTER.test(line.trimEnd()) && !isFence(line));
  if (first < 0 || !KEY_LINE.test(lines[first]!) || /^( {4}|\t)/.test(lines[first]!)) return undefined;
  const length = lines.slice(first).findIndex((line) => isFence(line) || !line.trim());
  const end = length < 0 ? lines.length : first + length;
  const fields = lines.slice(first, end).join('\n');
  const isStray = DRAFT_LINE.test(fields) || (isFence(lines[end]) && USUAL_KEY.test(fields));
  return isStray ? lines.slice(0, first).reduce((sum, line) => sum + line.length + 1, 0) : undefined;
}
