import fs from 'node:fs';
import {createRequire} from 'node:module';
import os from 'node:os';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {originalPositionFor, TraceMap} from '@jridgewell/trace-mapping';
import {parseExpression} from '@babel/parser';
import {createElement} from 'react';
import {renderToStaticMarkup} from 'react-dom/server';
import remarkMath from 'remark-math';
import {afterAll, describe, expect, test} from 'vitest';
import {createMarkdown} from '../../build/features/markdown/engine/index.js';

const require = createRequire(import.meta.url);
const root = fs.mkdtempSync(path.join(os.tmpdir(), 'mdx-'));
const file = path.join(root, 'post.mdx');
let modules = 0;
afterAll(() => fs.rmSync(root, {recursive: true}));

function write(code) {
  const target = path.join(root, `${(modules += 1)}.mjs`);
  const located = (_, request) => JSON.stringify(pathToFileURL(require.resolve(request)));
  fs.writeFileSync(target, code.replace(/"(react\/[\w-]+)"/, located));
  return target;
}

const htmlOf = ({default: Content}, props) =>
  renderToStaticMarkup(createElement(Content, props)).replaceAll('\n', '');

describe.each([
  ['no plugin', []],
  ['a remark plugin', [remarkMath]],
])('with %s', (_, remarkPlugins) => {
  const markdown = createMarkdown({remarkPlugins}, {root, highlightIsOptional: false});
  const compile = (body, options) =>
    markdown.toModule(body, {file, firstLine: 11, development: false, ...options});
  const load = async (body, options) => require(write((await compile(body, options)).code));

  test.each([false, true])('JSX and Markdown mix, where development is %s', async (development) => {
    const body = `export const Box = (props) => <aside {...props} />\n\n## A {#b}\n\n<Box {...{id: 'c'}} title="d">\n  :::tip {props.name}\n  {1 + 1} {/* no */}\n  :::\n</Box>\n\n<a href="/e">www.e.example</a>\n\n| f |\n|--:|`;
    const module = await load(body, {development});
    expect(htmlOf(module, {name: 'Ann'}).replace(/ (class|role|data-md)="[^"]*"/g, '')).toBe(
      '<h2 id="b">A</h2><aside id="c" title="d"><div><p>Ann</p>2</div></aside><a href="/e">www.e.example</a>' +
        '<table><thead><tr><th align="right">f</th></tr></thead></table>',
    );
    expect(module.headings).toEqual([{depth: 2, id: 'b', text: 'A'}]);
  });

  test('HTML comments are left out, but not from code', async () => {
    const body = [
      'export const a = `\n\n<!-- a -->`',
      "<!-- it's {no\n\n<br> `-->",
      '> One <!-- no\n> no --> two `<!--` <i title="<!-- b -->">{a.trim()}{"<!-- c -->"}</i>',
      '<div>\n  ```html\n  <!-- d -->\n  ```\n  <!-- no -->\n</div>',
      '**茶：**水 {[2].map((宽) => (3)*宽)} ~**e~**',
    ].join('\n\n');
    expect(
      htmlOf(await load(body))
        .replace(/&lt;!-- (\w) --&gt;/g, '[$1]')
        .replace(/ +/g, ' '),
    ).toBe(
      '<blockquote><p>One two <code>&lt;!--</code> <i title="[b]">[a][c]</i></p></blockquote>' +
        '<div><pre><code class="language-html">[d]</code></pre></div><p><strong>茶：</strong>水 6 ~<strong>e~</strong></p>',
    );
  });

  test.each([
    ['One<br>two', '<br />'],
    ['<p><img src="a.png"></p>', '<img src="a.png" />'],
    ['<hr>', '<hr />'],
    ['See <https://a.example/b>', '[https://a.example/b](https://a.example/b)'],
    ['<ann@a.example>', '[ann@a.example](mailto:ann@a.example)'],
    ['<td colspan=2>a</td>', 'colspan="2"'],
    ['<p style="font-size: 2em; --a:b">a</p>', "style={{fontSize: '2em', '--a': 'b'}}"],
  ])('%j is refused with what to write', async (text, mended) => {
    const problem = {code: 'markdown-unreadable', at: {line: 13}, fix: expect.stringContaining(mended)};
    await expect(compile(`a\n\n${text}`)).rejects.toMatchObject({problem});
  });

  test("a file's own export wins", async () => {
    const module = await load('export const {headings} = {headings: 1}', {
      exports: {frontMatter: {a: '</b>'}},
    });
    expect([module.headings, module.frontMatter]).toEqual([1, {a: '</b>'}]);
  });

  test.each([`export default {em: 'i', Hi: () => 'hi'}`, `export const em = 'i', Hi = () => 'hi'`])(
    'components come from `%s`',
    async (code) => {
      const componentsRequest = pathToFileURL(write(code)).href;
      expect(htmlOf(await load('*a* <Hi />', {componentsRequest}))).toBe('<p><i>a</i> hi</p>');
    },
  );

  test('props stay in one object, where the loader reads them', async () => {
    const {code} = await compile('<img {...props} src="./a.png" />\n\n![](./b.png)');
    expect(code).toMatch(/_jsx\("img", \{\s*\.\.\.props,\s*src: "\.\/a\.png"/);
    expect(code).toMatch(/_jsx\(_components\.img, \{\s*src: "\.\/b\.png"/);
  });

  test('the map leads to the lines of the file', async () => {
    const body = `export function fail() {\n\n  throw new Error('a');\n}\n\nText {props.b.c}\n\n<Missing />\n\n![](./d.png)`;
    const {code, map} = await compile(body);
    const lineOf = (text) => {
      const lines = code.slice(0, code.indexOf(text)).split('\n');
      return originalPositionFor(new TraceMap(map), {line: lines.length, column: lines.at(-1).length}).line;
    };
    const texts = ['new Error("a")', 'props.b.c', '_missingMdxReference("', '_jsx(Missing', '"./d.png"'];
    expect(texts.map(lineOf)).toEqual([13, 16, 18, 18, 20]);
  });

  test.each(['<A>\nb', '{a b}', 'import a frm "a"', '1 <2', '<!-- a', '<a b={1 2} />', '<a></b>'])(
    '%j is an error with its line',
    async (text) => {
      const problem = {code: 'markdown-unreadable', at: {file, line: 13}};
      await expect(compile(`a\n\n${text}`)).rejects.toMatchObject({problem});
    },
  );
});

test('a plugin may add raw HTML, and code as a tree', async () => {
  const expression = parseExpression('[1, 2].length', {plugins: ['estree']});
  const estree = {type: 'Program', body: [{type: 'ExpressionStatement', expression}]};
  const add = () => (tree) => {
    tree.children.push(
      {type: 'html', value: '<b class="a">b</b>'},
      {type: 'mdxFlowExpression', value: '', data: {estree}},
    );
  };
  const markdown = createMarkdown({remarkPlugins: [add]}, {root, highlightIsOptional: false});
  const {code} = await markdown.toModule('', {file, firstLine: 1, development: false});
  expect(htmlOf(require(write(code)))).toBe('<b class="a">b</b>2');
});
