// Finds islands whose markup the browser's parser would move, so that it no longer is what React rendered.
import {isInsideSvg} from './svg.js';

const TAG = /<(\/?)([a-zA-Z][\w-]*)/g;
/** The elements that decide which others may stand inside them. */
const DECIDES =
  /<(\/?)(p|button|object|table|caption|thead|tbody|tfoot|tr|th|td|svg|foreignObject)(?=[\s>])/g;
const ENDS_PARAGRAPH =
  /^(address|article|aside|blockquote|d[dlt]|details|dialog|div|fieldset|figcaption|figure|footer|form|h[1-6r]|header|hgroup|li|main|menu|nav|[ou]l|p|pre|search|section|summary|table)$/;
const TABLE_PART = /^(table|thead|tbody|tfoot|tr)$/;
const FITS_TABLE = /^(caption|col|colgroup|thead|tbody|tfoot|tr|th|td|script|style|template)$/;
const FITS_SVG = /^(a|script|style|svg|title)$/;

/** Follows a page's markup from its start. */
export class OpenElements {
  readonly #open: string[] = [];

  /** Whether the markup so far ends inside an SVG. */
  get isInSvg(): boolean {
    return this.#open.at(-1) === 'svg';
  }

  pass(html: string): void {
    for (const [, isEnd, name = ''] of html.matchAll(DECIDES)) this.#step(Boolean(isEnd), name);
  }

  /** Describes the first tag in an island's markup that cannot stand where it does. */
  findMisplaced(html: string): {tag: string; parent: string} | undefined {
    const inside = new OpenElements();
    inside.#open.push(...this.#open);
    // What an island nests wrongly within itself is React's to report.
    for (const [, isEnd, tag = ''] of html.matchAll(TAG)) {
      const parent =
        !isEnd && inside.#open.length === this.#open.length ? refusal(this.#open.at(-1), tag) : undefined;
      if (parent) return {tag, parent};
      inside.pass(`<${isEnd}${tag}>`);
    }
    return undefined;
  }

  #step(isEnd: boolean, name: string): void {
    if (!isEnd) this.#open.push(name);
    else if (this.#open.includes(name)) this.#open.length = this.#open.lastIndexOf(name);
  }
}

function refusal(parent = '', tag: string): string | undefined {
  if (parent === 'p') return ENDS_PARAGRAPH.test(tag) ? 'a paragraph' : undefined;
  if (parent === 'svg') return isInsideSvg(tag) || FITS_SVG.test(tag) ? undefined : 'an SVG';
  return TABLE_PART.test(parent) && !FITS_TABLE.test(tag) ? 'a table, outside its cells' : undefined;
}
