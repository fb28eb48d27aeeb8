// Makes code safe as the text of its element, and keeps what it means.
import {splice} from '../../shared/text.js';
import type {Splice} from '../../shared/text.js';
import {visitScript} from './visit-script.js';

const SCRIPT_TAG_LETTER = /(?<=<\/?)s(?=cript[\s/>])/gi;

/**
 * With no `<script` and no `</script` in it, text cannot end its element or keep it from ending. A Unicode
 * escape for the `s` means the same in a string, a template, a regular expression and a name.
 */
export function escapeScript(code: string): string {
  if (code.search(SCRIPT_TAG_LETTER) < 0) return code;
  return breakRawTags(code).replace(SCRIPT_TAG_LETTER, (letter) => `\\u00${hexOf(letter)}`);
}

export function escapeStyle(css: string): string {
  return css.replace(/(?<=<\/)s(?=tyle)/gi, (letter) => `\\0000${hexOf(letter)}`);
}

/** `String.raw` would show an escape, so there an empty substitution goes before the `s`. */
function breakRawTags(code: string): string {
  if (!code.includes('String.raw')) return code;
  const splices: Splice[] = [];
  visitScript(code, (node) => {
    if (node.type !== 'TaggedTemplateExpression') return;
    if (code.slice(node.tag.start!, node.tag.end!) !== 'String.raw') return;
    for (const part of node.quasi.quasis) {
      const [start, end] = [part.start!, part.end!];
      const text = code.slice(start, end).replace(SCRIPT_TAG_LETTER, (letter) => `\${""}${letter}`);
      splices.push({start, end, text});
    }
  });
  return splice(code, splices);
}

function hexOf(letter: string): string {
  return letter.charCodeAt(0).toString(16);
}
