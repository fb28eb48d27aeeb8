import {HtmlDocument, replaceElement} from '../../html/document.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {Island} from './island.js';

/** An id that styled-components made up from a counter. Its compiler plugins write ids that end in a number. */
const COUNTED_ID = /(^|-)sc-[a-zA-Z-]+$/;

/** What the build knows of Emotion and styled-components. */
export class CssInJs {
  readonly #styles = new Set<string>();
  #usesStyledComponents = false;
  #withCountedIds?: Island;

  /**
   * Emotion writes a `<style>` before each element, and in the browser moves them all to the head as it loads.
   * Moving them now keeps the cascade, `:first-child` and captured content the same before and after.
   */
  takeStyles(html: string): string {
    if (!html.includes('<style data-emotion=')) return html;
    const document = new HtmlDocument(html);
    const tags = document
      .tags('style')
      .filter(({attributes}) => attributes.get('data-emotion')?.includes(' '));
    for (const {start, elementEnd} of tags) this.#styles.add(html.slice(start, elementEnd));
    document.edit(tags.map((tag) => replaceElement(tag, '')));
    return document.html;
  }

  /** In the browser both libraries add their rules to an empty `<style>`. One in the page has `csp` allow that. */
  head(hasIslands: boolean): string {
    const addsRules = hasIslands && (this.#styles.size > 0 || this.#usesStyledComponents);
    return [...this.#styles].join('') + (addsRules ? '<style></style>' : '');
  }

  /** `island` is the one that is being rendered, if any. */
  onComponent({styledComponentId: id}: {styledComponentId?: unknown}, island: Island | undefined): void {
    if (typeof id !== 'string') return;
    this.#usesStyledComponents = true;
    if (COUNTED_ID.test(id)) this.#withCountedIds ??= island;
  }

  /** `html` is the finished page. */
  check(html: string): Problem[] {
    const isUnstyled = this.#usesStyledComponents && !html.includes(' data-styled');
    return [
      ...(isUnstyled ? [problem('styled-components-unstyled', undefined)] : []),
      ...(this.#withCountedIds ? [problem('styled-components-ids', this.#withCountedIds.at())] : []),
    ];
  }
}
