import {transformSync} from '@babel/core';
import {eachMapping, originalPositionFor, TraceMap} from '@jridgewell/trace-mapping';
import {describe, expect, test} from 'vitest';
import {getModule, getTemplate} from '../../build/loader/code-split.js';
import {compile, createWorld} from './generators/evaluate.js';
import {IMPORT} from './generators/halves.js';

const SOURCE = `${IMPORT}
import {a as SECRET_IMPORT, b as imported} from 'lib';
// A SECRET comment.
const SECRET_KEY = '😀 SECRET', label = '😀' + imported;
function start(text) {
  log(text);
}
export default function Page() {
  const local = () => label.trim();
  return (
    <p title={SECRET_KEY + SECRET_IMPORT}>
      SECRET text <Module onLoad={start}>{local().concat('!')}</Module> {lastWord}
    </p>
  );
}`;

function placeOf(text, word) {
  const lines = text.slice(0, text.indexOf(word)).split('\n');
  return {line: lines.length, column: lines.at(-1).length};
}

const compiled = (source) =>
  transformSync(source, {
    presets: ['@babel/preset-react'],
    configFile: false,
    sourceMaps: true,
    filename: 'original.jsx',
  });

describe.each([
  ['LF', SOURCE],
  ['CRLF', SOURCE.replaceAll('\n', '\r\n')],
])('with %s', (_, source) => {
  const {code: generated, map: earlier} = compiled(source);

  describe.each([
    ['no input map', [source], 'page.jsx'],
    ['an input map', [generated, earlier], 'original.jsx'],
    ['an input map as text', [generated, JSON.stringify(earlier)], 'original.jsx'],
  ])('and %s', (__, input, file) => {
    test.each([
      ['client', 'imported', getModule],
      ['client', 'label =', getModule],
      ['client', 'log(', getModule],
      ['client', 'trim', getModule],
      ['client', 'concat', getModule],
      ['template', 'SECRET_KEY +', getTemplate],
      ['template', 'lastWord', getTemplate],
    ])('the %s map finds %s', (___, word, getHalf) => {
      const {code, map} = getHalf(...input);
      expect(originalPositionFor(new TraceMap(map), placeOf(code, word))).toMatchObject({
        source: file,
        ...placeOf(source, word),
      });
    });

    test('the client and its map hold no template text', () => {
      expect(JSON.stringify(getModule(...input))).not.toMatch(/SECRET|lastWord|Page\(/);
    });
  });

  test("the map's copy of the source has client code where it was written", () => {
    const [content] = getModule(source).map.sourcesContent;
    for (const word of ['label =', 'log(', 'concat'])
      expect(placeOf(content, word)).toEqual(placeOf(source, word));
  });

  test('the template keeps its line numbers', () => {
    const moved = [];
    eachMapping(
      new TraceMap(getTemplate(source).map),
      (at) => at.generatedLine !== at.originalLine && moved.push(at),
    );
    expect(moved).toEqual([]);
  });
});

describe('/code-split', () => {
  test('the client half calls onLoad', () => {
    const world = createWorld((code) => compile(code, 'page.jsx'));
    world.evaluate(getModule(SOURCE).code);
    expect(world.logs).toEqual(['😀lib.b!']);
  });

  test('an error has a code frame and advice', () => {
    expect(() => getTemplate(`${IMPORT}\nwrap(Module);`)).toThrow(
      /cannot follow[^]*> 2 \| wrap\(Module\)[^]*\(module-untraceable\)/,
    );
  });
});
