import path from 'node:path';
import rehypeKatex from 'rehype-katex';
import remarkDirective from 'remark-directive';
import remarkMath from 'remark-math';
import {codeToTokensBase} from 'shiki';
import {describe, expect, test} from 'vitest';
import {createMarkdown} from '../../build/features/markdown/engine/index.js';
import {runInPool} from '../../build/features/markdown/engine/pool.js';
import {usesStylesheet} from '../../build/features/markdown/engine/stylesheet.js';

const root = path.resolve(import.meta.dirname, '../..');
const file = path.join(root, 'post.md');
const create = (options = {}) => createMarkdown(options, {root, highlightIsOptional: false});
const render = (body, options) => create(options).toHtml(body, {file, firstLine: 11});
const fence = (info, ...lines) => ['```' + info, ...lines, '```', ''].join('\n');
const found = ({problems}) => problems.map(({code, at}) => `${code} ${at.line}`);
/** Without line breaks and the attributes that every callout has. */
const brief = ({html}) =>
  html.replace(/\n| role="note"| name="tabs-[\w-]+"| data-md="\w+"|callout callout-/g, '');
const titled = (kind, title, content) =>
  `<div class="${kind}"><p class="callout-title">${title}</p>${content}</div>`;

const SYNTAX = [
  ['~~a~~ ~b~', '<p><del>a</del> ~b~</p>'],
  ['~5 **or~ 6** ~~a ~b~ c~~ `~d~`', '<p>~5 <strong>or~ 6</strong> <del>a ~b~ c</del> <code>~d~</code></p>'],
  [
    '~**a~b**~c https://a.example/~d',
    '<p>~<strong>a~b</strong>~c <a href="https://a.example/~d">https://a.example/~d</a></p>',
  ],
  ['**注意：**お茶は**「緑茶」**です', '<p><strong>注意：</strong>お茶は<strong>「緑茶」</strong>です</p>'],
  ['**차(tea)**는 *好。*a ~~旧。~~新', '<p><strong>차(tea)</strong>는 <em>好。</em>a <del>旧。</del>新</p>'],
  [
    '用**`a`**或**[茶](/b)**吧',
    '<p>用<strong><code>a</code></strong>或<strong><a href="/b">茶</a></strong>吧</p>',
  ],
  [
    '**茶（*绿*）**。`：**茶` \\*茶 **a:**b',
    '<p><strong>茶（<em>绿</em>）</strong>。<code>：**茶</code> *茶 **a:**b</p>',
  ],
  ['**茶：**水 ~a~ [a](javascript:b)', '<p><strong>茶：</strong>水 ~a~ [a](javascript:b)</p>'],
  ['See www.a.example.', '<p>See <a href="http://www.a.example">www.a.example</a>.</p>'],
  ['https://a.example/b\\_c', '<p><a href="https://a.example/b_c">https://a.example/b_c</a></p>'],
  ['<a href="/a">https://a.example</a>', '<p><a href="/a">https://a.example</a></p>'],
  ['[a](javascript:b)', '<p>[a](javascript:b)</p>'],
  [
    '![a "b"](<./c d.png>) 1 < 2 & "3"',
    '<p><img src="./c%20d.png" alt="a &quot;b&quot;"> 1 &lt; 2 &amp; "3"</p>',
  ],
  ['At 10:30 :smile: a::b\n\n:::\n\n::c', '<p>At 10:30 :smile: a::b</p><p>:::</p><p>::c</p>'],
  ['---\na\n---', '<hr><h2 id="a">a</h2>'],
  [':::tip\na\n:::', titled('tip', 'Tip', '<p>a</p>')],
  ['::: warning Very *hot*\na\n:::\nb', titled('warning', 'Very <em>hot</em>', '<p>a</p>') + '<p>b</p>'],
  [':::note[C#]\na\n:::', titled('note', 'C#', '<p>a</p>')],
  [':::recipe{title="Tea"}\na\n:::', titled('recipe', 'Tea', '<p>a</p>')],
  [
    '::::info\n:::tip\na\n:::\nb\n::::',
    titled('info', 'Info', titled('tip', 'Tip', '<p>a</p>') + '<p>b</p>'),
  ],
  [':::tip\n- a\n  :::\nb', titled('tip', 'Tip', '<ul><li>a</li></ul>') + '<p>b</p>'],
  [':::tip\n<hr>\n:::\nb', titled('tip', 'Tip', '<hr>') + '<p>b</p>'],
  ['- :::tip\n  a\n  :::', `<ul><li>${titled('tip', 'Tip', 'a')}</li></ul>`],
  [`:::tip\n${fence('', ':::', '# a {#b}')}:::`, titled('tip', 'Tip', '<pre><code>:::# a {#b}</code></pre>')],
  ['    :::tip\n    :::', '<pre><code>:::tip:::</code></pre>'],
  [
    '::: details More {open}\na\n:::',
    '<details class="details" open><summary class="callout-title">More</summary><p>a</p></details>',
  ],
  [
    `::: code-group\n${fence('sh [npm]', 'a')}:::`,
    '<div class="code-group" role="group"><label class="code-tab"><input type="radio" checked>npm</label><div class="code-panel"><pre><code class="language-sh">a</code></pre></div></div>',
  ],
  ['> [!NOTE]\n> *a* b', titled('note', 'Note', '<p><em>a</em> b</p>')],
  ['> [!tip] Wait\r\n>\r\n> a', titled('tip', 'Wait', '<p>a</p>')],
  ['> [!other]', '<blockquote><p>[!other]</p></blockquote>'],
  ['# A {#_b_}\nC {#d}\n-\ne {#f}', '<h1 id="_b_">A</h1><h2 id="d">C</h2><p>e {#f}</p>'],
  ['# A\n# A\n# B {#a}', '<h1 id="a-1">A</h1><h1 id="a-2">A</h1><h1 id="a">B</h1>'],
  ['| a |\n|--:|', '<table><thead><tr><th align="right">a</th></tr></thead></table>'],
  [
    '- [x] a',
    '<ul class="contains-task-list"><li class="task-list-item"><input type="checkbox" checked disabled aria-label="a"> a</li></ul>',
  ],
  [
    fence('js{2} title="<a> {1}"', 'a', 'b'),
    '<figure class="code-block"><figcaption class="code-title">&lt;a&gt; {1}</figcaption><pre tabindex="0"><code class="language-js"><span class="line">a</span><span class="line highlighted">b</span></code></pre></figure>',
  ],
];

describe.each([
  ['no plugin', {}],
  ['a plugin that changes the tree', {remarkPlugins: [() => {}]}],
  ['a plugin that adds syntax', {remarkPlugins: [remarkMath]}],
])('with %s', (_, options) => {
  test.each(SYNTAX)('%j', async (body, html) => {
    const result = await render(body, options);
    expect(brief(result)).toBe(html);
    expect(result.problems).toEqual([]);
  });

  test('headings, the excerpt and words leave out markup, code and footnote numbers', async () => {
    const body = `# The \`pot\`[^1]\n\n![a](b.png)\n\n:::tip Wait\nHot\n:::\n\nFirst *good*\nwords[^1].\n\n${fence('', 'no')}\n<p>茶道</p><script>no</script>\n\n[^1]: Ibid.`;
    const result = await render(body, {...options, anchors: true});
    expect(result).toMatchObject({
      headings: [{depth: 1, id: 'the-pot', text: 'The pot'}],
      excerpt: 'First good words.',
      words: 10,
    });
    expect(result.html).toMatch(/<li id="user-content-fn-1">\s*<p>Ibid\./);
  });

  test('an open block and a repeated id are reported with their lines', async () => {
    const result = await render('# A {#a}\n# B {#a}\n\n:::tip\nc', options);
    expect(found(result)).toEqual(['callout-unclosed 14', 'heading-id-twice 12']);
  });
});

test.each([
  [
    ['a // [!code ++]', 'b # [!code --]', 'c'],
    ['diff add|a', 'diff remove|b', '|c'],
  ],
  [
    ['<a> <!-- [!code focus] [!code hl] -->', 'b /* why [!code error] */'],
    ['focused highlighted|<a>', 'highlighted error|b /* why */'],
  ],
  [
    ['// [!code highlight:2]', 'a', 'b', 'c'],
    ['highlighted|a', 'highlighted|b', '|c'],
  ],
  [
    ['  {/* highlight-next-line */}', 'a', 'b // highlight-line', 'c'],
    ['highlighted|a', 'highlighted|b', '|c'],
  ],
  [
    ['# highlight-start', 'a', '', '# highlight-end', 'b'],
    ['highlighted|a', 'highlighted|', '|b'],
  ],
  [
    ['a("// [!code ++]")', 'b [!code ++]', 'c // [!!code ++]'],
    ['|a("// [!code ++]")', '|b [!code ++]', '|c // [!code ++]'],
  ],
])('comments mark lines: %j', async (code, lines) => {
  const {html} = await render(fence('js', ...code));
  const shown = html
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .matchAll(/"line ?(.*?)">(.*)<\/span>/g);
  expect(Array.from(shown, ([, classes, text]) => `${classes}|${text}`)).toEqual(lines);
});

test.each([
  ['js showLineNumbers', '1,2'],
  ['js {1} showLineNumbers=9', '9,10'],
  ['js showLineNumbers{3}', '3,4'],
  ['js:line-numbers=5 {1}', '5,6'],
  ['js:no-line-numbers title="a showLineNumbers"', ''],
])('%s numbers the lines %s', async (info, numbers) => {
  const {html} = await render(fence(info, 'a', '// highlight-next-line', 'b'));
  expect(html.match(/(?<=data-line=")\d+/g)?.join() ?? '').toBe(numbers);
});

test.each([
  '!!! warning "Hot"\n    a',
  '=== "npm"',
  '--8<-- "a.md"',
  '{{#include a.md}}',
  '{% include a.html %}',
  '{% highlight js %}\na\n{% endhighlight %}',
  '[a]({% post_url 2020-01-01-a %})',
  '{% if a %}b{% endif %}',
  '![a]({{ site.url }}/a.png)',
  '{{< figure src="a" >}}',
  '{: .note}',
  '[[toc]]',
  '<Badge type="tip" />',
  "import {\n  A,\n} from './a';",
  '<script setup lang="ts">\nimport A from "./A.vue"\n</script>',
])('%j gets a warning, but not as code', async (text) => {
  expect(found(await render(`a\n\n${text}`))).toEqual(['foreign-syntax 13']);
  expect(found(await render(`${fence('md', text)}\n\`${text}\`\n\n<!--\n${text}\n-->`))).toEqual([]);
});

test("mdBook's include is named in a block of code, and prose or what a plugin has read is not", async () => {
  expect(found(await render(fence('rust', '{{#include a.rs}}')))).toEqual(['foreign-syntax 12']);
  expect(found(await render('Wow!!! nice\n\nimport tea from China\n\n\\{{ a }} x^{{2}}'))).toEqual([]);
  const empty = () => () => ({type: 'root', children: []});
  expect(found(await render('!!! note', {remarkPlugins: [empty]}))).toEqual([]);
});

test('a long excerpt ends at a word', async () => {
  expect((await render('word '.repeat(100))).excerpt).toBe(`${'word '.repeat(60).trim()}…`);
});

test('an anchor wraps its heading, unless that holds a link', async () => {
  expect(brief(await render('# A\n# [B](/b)', {anchors: true}))).toBe(
    '<h1 id="a"><a class="heading-anchor" href="#a">A</a></h1>' +
      '<h1 id="b"><a href="/b">B</a><a class="heading-anchor" href="#b" aria-label="Link to this section"></a></h1>',
  );
});

test('endless nesting is an error in its file', async () => {
  await expect(render('>'.repeat(20_000))).rejects.toMatchObject({problem: {code: 'over-limit', at: {file}}});
});

describe('highlighting', () => {
  const CODE = ['/* a', '*/ const b = `c${1}` < /d/; // e'];

  test.each(['github-dark', 'dracula'])('gives the colours that Shiki gives in %s', async (theme) => {
    const markdown = create({highlight: {theme}});
    const {html} = await markdown.toHtml(fence('JS:line-numbers', ...CODE), {file, firstLine: 1});
    const css = await markdown.stylesheet();
    const colourOf = (name = 'shiki') => new RegExp(`\\.${name}\\{--sl:(#\\w+)`).exec(css)[1];
    const each = (text, colour) => Array.from(text.replace(/\s/g, ''), (mark) => mark + colour.toUpperCase());
    const ours = [...html.matchAll(/(?:<span class="(sl\d+)[^>]*)?>([^<]+)/g)].flatMap(([, name, text]) =>
      each(text.replace('&lt;', '<'), colourOf(name)),
    );
    const tokens = await codeToTokensBase(CODE.join('\n'), {lang: 'js', theme, tokenizeTimeLimit: 0});
    expect(ours).toEqual(tokens.flat().flatMap(({content, color}) => each(content, color)));
    expect(html).not.toContain('style=');
  });

  test('does not depend on what was highlighted before', async () => {
    const [fresh, used] = [create({highlight: true}), create({highlight: true})];
    const origin = {file, firstLine: 1};
    await used.toHtml(fence('js', 'let a'), origin);
    const body = fence('`md', '```js', 'let a', '```').trim() + '`';
    expect(await used.toHtml(body, origin)).toEqual(await fresh.toHtml(body, origin));
    expect(await used.stylesheet()).toBe(await fresh.stylesheet());
  });

  test.each([
    ['````md', '```json', '[17]', '```', '````'],
    ['```vue', '<style lang="scss">', '$a: 17;', '</style>', '```'],
  ])('colours a language inside %s', async (...lines) => {
    expect((await render(lines.join('\n'), {highlight: true})).html).toMatch(/<span class="sl[^"]*">17</);
  });

  test('leaves an unknown language plain, with a warning', async () => {
    const result = await render(fence('text', 'a') + fence('', 'b') + fence('pyton', '<c>'), {
      highlight: true,
    });
    expect(found(result)).toEqual(['unknown-language 17']);
    expect(result.problems[0].what).toContain('`python`');
    expect(result.html).toContain('<span class="line">&lt;c&gt;</span>');
  });

  test('a pool gives the same results, and leaves a faulty file to its caller', async () => {
    const origin = {file, firstLine: 1};
    const jobs = [
      {method: 'toHtml', args: [`# A\n${fence('json', '[1]')}`, origin]},
      {method: 'toModule', args: ['<Open>', origin]},
      {method: 'toModule', args: [fence('ini', 'a = 1') + fence('pyton'), origin]},
    ];
    const options = {highlight: true, anchors: true};
    const alone = await Promise.all(
      jobs.map(({method, args}) =>
        create(options)
          [method](...args)
          .catch(() => undefined),
      ),
    );
    expect(alone.map(Boolean)).toEqual([true, false, true]);
    expect(await runInPool(jobs, 2, {options, context: {root, highlightIsOptional: false}})).toEqual(alone);
  });

  test('names the theme that was meant', async () => {
    await expect(create({highlight: {theme: 'drakula'}}).stylesheet()).rejects.toMatchObject({
      problem: {code: 'unknown-theme', what: expect.stringContaining('`dracula`')},
    });
  });

  test('only a page with something to style uses the stylesheet', async () => {
    const markdown = create({highlight: true});
    const uses = async (body) => usesStylesheet((await markdown.toHtml(body, {file, firstLine: 1})).html);
    expect([await uses('# a `b`'), await uses(fence('', 'a')), await uses('> [!TIP]')]).toEqual([
      false,
      true,
      true,
    ]);
  });
});

describe('plugins', () => {
  test('maths is rendered before code is highlighted, and its faults have lines', async () => {
    const options = {
      highlight: true,
      remarkPlugins: [remarkMath],
      rehypePlugins: [[rehypeKatex, {output: 'mathml'}]],
    };
    const result = await render('$$\na_b\n$$\n\n$\\nothing$', options);
    expect(result.html).toContain('<msub><mi>a</mi><mi>b</mi></msub>');
    expect(found(result)).toEqual(['markdown-plugin-message 15']);
  });

  test('they share the file, and see ids but no `:::` line as a heading', async () => {
    const note =
      () =>
      async (tree, {data}) => {
        data.ids = tree.children
          .filter(({type}) => type === 'heading')
          .map((node) => node.data.hProperties.id);
      };
    const show = () => (_, vfile) => ({
      type: 'root',
      children: [{type: 'text', value: `${vfile.basename} ${vfile.data.ids}`}],
    });
    const {html} = await render('# A {#b}\n:::tip\n:::', {remarkPlugins: [note], rehypePlugins: [show]});
    expect(html).toBe('post.md b\n');
  });

  test('remark-directive gets the kinds that are not callouts', async () => {
    const asAside = () => (tree) => void (tree.children[0].data = {hName: 'aside'});
    const result = await render(':::video\na\n:::\n\n:::tip Wait\nb\n:::', {
      remarkPlugins: [remarkDirective, asAside],
    });
    expect(brief(result)).toBe(`<aside><p>a</p></aside>${titled('tip', 'Wait', '<p>b</p>')}`);
  });

  const broken = () => (tree, vfile) => vfile.fail('No tea', tree.children.at(-1));
  test.each([
    [
      {remarkPlugins: [remarkMath, broken]},
      '`markdown.remarkPlugins[1]` (broken) failed: No tea',
      {file, line: 13},
    ],
    [
      {rehypePlugins: [() => () => Promise.reject(new Error('No tea'))]},
      '`markdown.rehypePlugins[0]` failed',
      {file},
    ],
    [{remarkPlugins: ['remark-math']}, '`markdown.remarkPlugins[0]` failed', undefined],
  ])('one that fails is named: %#', async (options, what, at) => {
    await expect(render('a\n\nb', options)).rejects.toMatchObject({
      problem: {code: 'markdown-plugin-failed', what: expect.stringContaining(what), at},
    });
  });
});
