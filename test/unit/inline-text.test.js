import fc from 'fast-check';
import {parse} from 'parse5';
import {expect, test} from 'vitest';
import {escapeScript, escapeStyle} from '../../build/features/hardening/escape-text.js';
import {settings} from './generators/settings.js';

const PIECES = ['<', '</', '<!--', '-->', '>', '/', ' ', '\n', '\t', '\f', '\\', 's', '😀'];
const TAGS = ['script', 'SCRIPT', 'style', 'StYlE'].flatMap((name) => [
  name,
  `<${name}`,
  `</${name}`,
  `<${name}>`,
  `</${name}>`,
]);
const texts = fc.string({unit: fc.constantFrom(...PIECES, ...TAGS)});

/** The text of each element in the head of a page that has `text` in `tag`, and a title after it. */
function readBack(tag, text) {
  const [head] = parse(`<${tag}>${text}</${tag}><title>after</title>`).childNodes[0].childNodes;
  return head.childNodes.map((element) => element.childNodes[0]?.value ?? '');
}

test.each([
  ['script', escapeScript],
  ['style', escapeStyle],
])('no text ends its <%s> or keeps it open', {timeout: 0}, (tag, escape) => {
  fc.assert(
    fc.property(texts, (text) => {
      expect(readBack(tag, escape(text))).toEqual([escape(text), 'after']);
    }),
    settings(1000),
  );
});

const inLiteral = (text) => JSON.stringify(text).slice(1, -1);
const expressions = texts.chain((text) =>
  fc.constantFrom(
    JSON.stringify(text),
    `\`${inLiteral(text)}\``,
    `/^${inLiteral(text).replaceAll('/', '\\/')}$/u.test(${JSON.stringify(text)})`,
    `String.raw\`${inLiteral(text)}\${String.raw\`${inLiteral(text)}\`}${inLiteral(text)}\``,
    `/* ${text} */ 1`,
    '1<script >0',
    '1</script/.exec("script").length',
    '/(?<script>a)\\k<script>/.exec("aa").groups.script',
  ),
);

test('an inlined script means the same', {timeout: 0}, () => {
  const evaluate = (code) => new Function('script', `return (${code})`)(2);
  fc.assert(
    fc.property(expressions, (code) => {
      expect(evaluate(readBack('script', escapeScript(code))[0])).toBe(evaluate(code));
    }),
    settings(1000),
  );
});

test('an inlined stylesheet means the same', {timeout: 0}, () => {
  const unescape = (css) =>
    css.replace(
      /\\(?:([\da-f]{1,6})\s?|(.))/gis,
      (_, hex, char) => char ?? String.fromCodePoint(parseInt(hex, 16)),
    );
  fc.assert(
    fc.property(texts, (text) => {
      const css = `a::after{content:"${text.replace(/[\\\n\f]/g, '\\$&')}"}`;
      expect(unescape(readBack('style', escapeStyle(css))[0])).toBe(unescape(css));
    }),
    settings(1000),
  );
});
