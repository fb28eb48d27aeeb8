// Joins the tags that React hoisted out of a page's islands with its head, as one React root would have.
import {loadsCode, setAttribute} from '../../html/document.js';
import type {HtmlDocument} from '../../html/document.js';
import {scanTags} from '../../html/tags.js';
import type {Tag} from '../../html/tags.js';
import {addTo} from '../../shared/graph.js';
import {splice} from '../../shared/text.js';
import type {AnyElement} from './watch-react.js';

const precedenceOf = ({attributes}: Tag): string | undefined => attributes.get('data-precedence');

/** React joins the `<style href>` elements of one precedence into one tag. */
const hrefsOf = ({name, attributes}: Tag): string[] =>
  name === 'style' ? (attributes.get('data-href') ?? '').split(' ') : [attributes.get('href') ?? ''];

export class HoistedTags {
  #html = '';
  /** The rules of each `<style href>`, by which a joined tag is taken apart. */
  readonly #rules = new Map<string, string>();

  onElement({type, props}: AnyElement): void {
    if (type !== 'style' || typeof props.href !== 'string' || this.#rules.has(props.href)) return;
    const {__html: html} = (props.dangerouslySetInnerHTML ?? {}) as {__html?: unknown};
    const [rules] = [html ?? props.children].flat();
    if (typeof rules === 'string') this.#rules.set(props.href, rules);
  }

  add(html: string): void {
    this.#html += html;
  }

  /** Places the stylesheets that have a precedence, and gives the other tags that the head lacks, each once. */
  mergeInto(document: HtmlDocument): string {
    const html = this.#html;
    if (!html) return '';
    const tags = [...scanTags(html)];
    this.#placeSheets(
      document,
      tags.filter((tag) => precedenceOf(tag) !== undefined),
    );
    const present = new Set(document.headTags().map((tag) => document.html.slice(tag.start, tag.elementEnd)));
    const others = tags
      .filter((tag) => precedenceOf(tag) === undefined)
      .map((tag) => html.slice(tag.start, tag.elementEnd));
    return [...new Set(others)].filter((text) => !present.has(text)).join('');
  }

  /** Each goes after the last of its precedence. A new precedence follows the known ones, and precedes other styles. */
  #placeSheets(document: HtmlDocument, sheets: Tag[]): void {
    if (!sheets.length) return;
    const head = document.headTags();
    const ranked = head.filter((tag) => precedenceOf(tag) !== undefined);
    const written = new Set(ranked.flatMap(hrefsOf));
    const groups = new Map<string | undefined, string[]>(ranked.map((tag) => [precedenceOf(tag), []]));
    for (const tag of sheets) addTo(groups, precedenceOf(tag), this.#unwritten(tag, written));
    const last =
      ranked.at(-1)?.elementEnd ??
      head.find((tag) => tag.name === 'noscript' || loadsCode(tag) === 'style' || tag.name === 'style')
        ?.start ??
      document.endOfHead();
    document.edit(
      Array.from(groups, ([precedence, texts]) => {
        const start = ranked.findLast((tag) => precedenceOf(tag) === precedence)?.elementEnd ?? last;
        return {start, end: start, text: texts.join('')};
      }),
    );
  }

  /** A stylesheet's tag without what the page already has. */
  #unwritten(tag: Tag, written: Set<string>): string {
    const html = this.#html;
    const hrefs = hrefsOf(tag);
    const fresh = hrefs.filter((href) => !written.has(href));
    for (const href of fresh) written.add(href);
    const whole = html.slice(tag.start, tag.elementEnd);
    if (fresh.length === hrefs.length || !fresh.length) return fresh.length ? whole : '';
    const rulesOf = (names: string[]): string => names.map((href) => this.#rules.get(href)).join('');
    // Rules that are written twice do less harm than rules that are lost.
    if (rulesOf(hrefs) !== html.slice(tag.content!.start, tag.content!.end)) return whole;
    const edits = [setAttribute(tag, 'data-href', fresh.join(' ')), {...tag.content!, text: rulesOf(fresh)}];
    return splice(html.slice(0, tag.elementEnd), edits).slice(tag.start);
  }
}
