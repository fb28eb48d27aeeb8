// Last touches to a page's HTML. Only the head is ever parsed, and only where it needs work.
import {
  attributesOf,
  elementsIn,
  parseDocument,
  parseFragment,
  spanOf,
  splice,
  topOfHead,
} from '../../shared/html.js';
import type {HtmlElement} from '../../shared/html.js';
import {searchableName} from '../../shared/urls.js';

const DOCTYPE = '<!DOCTYPE html>';

export function withDoctype(html: string): string {
  return html.startsWith(DOCTYPE) ? html : DOCTYPE + html;
}

function endOfHead(html: string): number {
  return [html.indexOf('</head>'), html.indexOf('<body'), DOCTYPE.length].find((offset) => offset >= 0)!;
}

/** Adds the tags that React hoisted out of islands, each once. */
export function addToHead(html: string, hoisted: string): string {
  if (!hoisted) return html;
  const end = endOfHead(html);
  const head = html.slice(0, end);
  const tags = parseFragment(hoisted).childNodes.map((node) =>
    hoisted.slice(spanOf(node).start, spanOf(node).end),
  );
  return head + [...new Set(tags)].filter((tag) => !head.includes(tag)).join('') + html.slice(end);
}

function governsLoading(element: HtmlElement): boolean {
  return (
    element.tagName === 'base' ||
    attributesOf(element).get('http-equiv')?.toLowerCase() === 'content-security-policy'
  );
}

/** React hoists scripts and preloads above `<base>` and a policy, which hold only for what follows them. */
export function putPolicyFirst(html: string): string {
  const head = html.slice(0, endOfHead(html));
  if (!/<base\b|content-security-policy/i.test(head)) return html;
  const elements = elementsIn(parseDocument(head));
  const moved = elements.filter(governsLoading).map(spanOf);
  const top = topOfHead(elements, head);
  const text = moved.map(({start, end}) => html.slice(start, end)).join('');
  return splice(html, [{start: top, end: top, text}, ...moved.map((span) => ({...span, text: ''}))]);
}

/** Where the first tag that loads one of `scripts` starts, or -1. */
export function findScript(html: string, scripts: string[]): number {
  const names = scripts.map(searchableName);
  for (let start = html.indexOf('<script'); start >= 0; start = html.indexOf('<script', start + 1)) {
    const tag = html.slice(start, html.indexOf('</script>', start));
    if (names.some((name) => tag.includes(name))) return start;
  }
  return -1;
}

/** The data goes before the scripts, so that it is there whenever they run. */
export function addData(html: string, block: string, scriptStart: number): string {
  const start = scriptStart < 0 ? endOfHead(html) : scriptStart;
  return html.slice(0, start) + block + html.slice(start);
}
