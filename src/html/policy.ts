import {attributesOf, textOf, topOfHead, urlOf, writeAttribute} from '../shared/html.js';
import type {HtmlElement, Splice} from '../shared/html.js';
import type {Options} from '../shared/options.js';
import {digest, loadsCode} from './integrity.js';

type Directives = Exclude<Options['csp'], boolean | undefined>;

/** Other types are data, which never runs. */
const RUNS = /^(|module|importmap|speculationrules|(text|application)\/(x-)?(java|ecma)script)$/i;

/** A meta tag whose policy allows the page's own scripts and styles, and no others. */
export function addPolicy(
  html: string,
  elements: HtmlElement[],
  publicPath: string,
  given: Directives,
): Splice {
  const origin = /^(https?:)?\/\/[^/]+/.exec(publicPath)?.[0];
  const defaults = (kind: 'script' | 'style'): string[] => {
    const urls = elements
      .filter((element) => loadsCode(element) === kind)
      .map((element) => urlOf(element).trim());
    const foreign = urls.filter(
      (url) => /^(https?:)?\/\//i.test(url) && !(origin && url.startsWith(`${origin}/`)),
    );
    return ["'self'", ...[origin ?? [], foreign].flat().map(asSource)];
  };
  // `style-src` also blocks `style` attributes, which no hash allows without 'unsafe-hashes'.
  const hasStyleAttributes = elements.some((element) => {
    const attributes = attributesOf(element);
    // The elements that islands capture are in their data, as HTML.
    return attributes.has('style') || (attributes.has('data-islands') && /\sstyle=/.test(textOf(element)));
  });
  const styleDirective = hasStyleAttributes && !('style-src' in given) ? 'style-src-elem' : 'style-src';
  const directives: Directives = {
    'script-src': defaults('script'),
    [styleDirective]: defaults('style'),
    'object-src': "'none'",
    'base-uri': "'self'",
    ...given,
  };

  const policy = Object.entries(directives).flatMap(([name, value]) => {
    if (value === false) return [];
    const sources = [value].flat();
    const tag = /^(script|style)-src(-elem)?$/.exec(name)?.[1];
    // A hash would switch 'unsafe-inline' off, against the user's wish.
    const hashes = tag && !sources.join(' ').includes("'unsafe-inline'") ? inlineHashes(elements, tag) : [];
    return [[name, ...new Set([...sources, ...hashes])].join(' ').trim()];
  });
  const top = topOfHead(elements, html);
  return {
    start: top,
    end: top,
    text: `<meta http-equiv="Content-Security-Policy" ${writeAttribute('content', policy.join('; '))}/>`,
  };
}

/** A URL as a source expression, in which it cannot end its directive or start another. */
function asSource(url: string): string {
  return url.replace(/^\/\/|[?#].*/gs, '').replace(/[\s;,]/g, encodeURIComponent);
}

/** The parser's text is what the browser hashes: it has turned CRLF into LF. */
function inlineHashes(elements: HtmlElement[], tag: string): string[] {
  return elements
    .filter((element) => element.tagName === tag && !attributesOf(element).has('src'))
    .filter((element) => tag === 'style' || RUNS.test(attributesOf(element).get('type')?.trim() ?? ''))
    .map((element) => `'${digest('sha256', textOf(element))}'`);
}
