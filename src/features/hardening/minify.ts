import type * as Minifier from 'html-minifier-terser';
import type {Hooks} from '../../core/feature.js';
import {callForHtml} from '../../shared/call-option.js';
import {requirePeer} from '../../shared/packages.js';

const DEFAULTS: Minifier.Options = {
  collapseWhitespace: true,
  removeComments: true,
  keepClosingSlash: true,
  minifyCSS: true,
  minifyJS: true,
};

const KEPT =
  /("(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\burl\([^"')]*\)|\\(?:[\da-f]{1,6}\s?|[^])|\/\*[^]*?\*\/)/i;

/** Newer at-rules, or a rule inside another. */
const NEWER_CSS = /@(layer|starting-style|scope|container)|&|^(?:[^@{}]|\{[^{}]*})*\{[^{}]*\{/;

/** Drops only white space and comments, so it is right for any CSS, whatever its age. */
export function squeezeCss(css: string): string {
  const pieces = css.split(KEPT);
  const squeezed = pieces.map((piece, index) => {
    if (index % 2 === 0)
      return piece
        .replace(/[ \t\r\n\f]+/g, ' ')
        .replace(/(?<!:) ?([{};,]) ?/g, '$1')
        .replace(/: (?![;}])/g, ':')
        .replaceAll(';}', '}');
    if (!/^\/\*(?!!)/.test(piece)) return piece;
    // A comment ends a token, as in `1px/**/-2px`. A space in its place would change a selector.
    const [before, after] = [pieces[index - 1]!, pieces[index + 1]!];
    const isAtEdge = (index === 1 && !before) || (index === pieces.length - 2 && !after);
    const followsEscape = !before && pieces[index - 2]?.startsWith('\\');
    const isApart = /[ \t\r\n\f{};,(]$/.test(before) || /^[ \t\r\n\f{},)]/.test(after);
    return isAtEdge || (isApart && !followsEscape) ? '' : '/**/';
  });
  return squeezed.join('').trim();
}

export function createMinifier(given: true | Minifier.Options, root: string, timeout: number): Hooks['html'] {
  const options = given === true ? DEFAULTS : given;
  return (html, {document}) => {
    const minifier = requirePeer(root, 'html-minifier-terser', 'The `minify` option') as typeof Minifier;
    // clean-css, which is behind `minifyCSS`, deletes what it does not know. It runs only where it was set up.
    const isUnsafe =
      options.minifyCSS === true ||
      (typeof options.minifyCSS === 'object' &&
        document.tags('style').some(({text}) => NEWER_CSS.test(text)));
    const safe = isUnsafe ? {...options, minifyCSS: squeezeCss} : options;
    return callForHtml('minify', timeout, () => minifier.minify(html, safe));
  };
}
