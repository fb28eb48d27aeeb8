// The `render` module of `styledComponents()`. It is bundled with the templates, and gets their copy of the library.
import {ServerStyleSheet} from 'styled-components';
import type {RenderHook} from '../../shared/page-files.js';

const sheets = new WeakMap<object, ServerStyleSheet>();

/** A page has one sheet. With one for each root, a later root's copy of a base style would override its extensions. */
export default function collectStyles(page: object): RenderHook {
  const isFirstRoot = !sheets.has(page);
  const sheet = sheets.get(page) ?? new ServerStyleSheet();
  sheets.set(page, sheet);
  return {
    wrap: (element) => sheet.collectStyles(element),
    pageHead: () => (isFirstRoot ? renumber(sheet.getStyleTags()) : undefined),
  };
}

/** The library numbers its groups across all that it has loaded, which depends on the pages rendered before. */
function renumber(tags: string): string {
  let count = 0;
  return tags.replace(/^data-styled\.g\d+(?=\[id=")/gm, () => `data-styled.g${++count}`);
}
