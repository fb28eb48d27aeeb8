// Mistakes in a page's own markup that React accepts, and that would show only in the browser.
import {searchableName} from '../../shared/urls.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {Piece} from './slots.js';

const STRUCTURE = /<(\/?(?:p|table|caption|thead|tbody|tfoot|tr|th|td))[\s>]/g;
const AMONG_ROWS_OR_CELLS = /^(table|thead|tbody|tfoot|tr|\/(caption|thead|tbody|tfoot|tr|th|td))$/;

export function checkShell(shell: string, pieces: Piece[], styles: string[]): Problem[] {
  if (!shell) return [problem('page-empty', undefined)];
  const isLinked = (name: string): boolean => shell.includes(searchableName(name));
  const unstyled = styles.length && !styles.some(isLinked) ? [problem('styles-missing', undefined)] : [];
  return [...unstyled, ...checkContainers(pieces)];
}

/** A browser moves a `<div>` out of a table or a paragraph, and away from what it should hold. */
function checkContainers(pieces: Piece[]): Problem[] {
  const problems: Problem[] = [];
  let last = '';
  // What follows the last island has no bearing.
  for (const piece of pieces.slice(0, -1)) {
    if (typeof piece === 'string') for (const [, tag = ''] of piece.matchAll(STRUCTURE)) last = tag;
    else if ('mark' in piece && !piece.mark.as && (last === 'p' || AMONG_ROWS_OR_CELLS.test(last)))
      problems.push(
        problem(
          'container-misplaced',
          piece.mark.site.at,
          last === 'p' ? 'a paragraph' : 'a table, outside its cells',
        ),
      );
  }
  return problems;
}
