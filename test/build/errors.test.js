import {expect} from 'vitest';
import {Plugin, reactEntry} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {image, IMPORTS, island, page, rendered} from '../support/sources.js';

/** Builds many bad pages at once, and gives the error that names each. */
async function errorsByPage(site, pages, overrides) {
  site.write(Object.fromEntries(Object.entries(pages).map(([name, source]) => [`${name}.jsx`, source])));
  const entry = Object.fromEntries(Object.keys(pages).map((name) => [name, reactEntry()(`./${name}.jsx`)]));
  const errors = (await site.errors({entry, ...overrides})).split(/^(?=\W*\w+\.html\b.*$)/m);
  return (name) => errors.filter((error) => new RegExp(`^.*\\b${name}\\.html`).test(error)).join('\n');
}

const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});

test('each bad page gets its own error, at its source line', async ({site}) => {
  site.write({
    'Deep.tsx': `type Gone = 1;\ninterface Also {}\nexport default function Deep(): never {\n  throw new TypeError('too deep');\n}`,
    'Where.jsx': `import {currentPage} from 'jsx-page-loader/site';\nexport default () => currentPage().url;`,
    'widget.js': `\nexport const width = window.innerWidth;`,
  });
  const errorOf = await errorsByPage(site, {
    fine: page('fine'),
    noexport: `${IMPORTS} export const Page = () => <html />;`,
    syntax: page(rendered('x'), {top: 'const = 1;'}),
    thrown: page('<Suspense fallback="x"><Deep /></Suspense>', {
      top: `import {Suspense} from 'react'; import Deep from './Deep';`,
    }),
    inisland: page(island('\n{none.value}'), {top: 'const none = null;'}),
    global: page('{width}', {top: `import {width} from './widget';`}),
    missing: page('<Gone />', {top: `import Gone from './Gone';`}),
    node: page(rendered('{list()}'), {
      top: `import fs from 'node:fs'; const list = () => fs.readdirSync('.');`,
    }),
    spread: page('<Module {...{onLoad() {}}} />'),
    when: page(island('x', 'when="visibel"')),
    fn: page(island('<a onClick={links.open} />'), {locals: 'const links = {open() {}};'}),
    instance: page(island('{JSON.stringify(all)}'), {
      locals: `const all = [{url: new URL('https://a.example')}];`,
    }),
    direct: page(island('{allPages().length}'), {top: `import {allPages} from 'jsx-page-loader/site';`}),
    indirect: page(island('<Where />'), {top: `import Where from './Where';`}),
    early: page('', {top: `import {currentPage} from 'jsx-page-loader/site'; currentPage();`}),
    named: page('<parts.Gone />', {top: 'const parts = {};'}),
    large: page(island('{text}'), {locals: `const text = 'x'.repeat(10_000_001);`}),
  });
  expect(errorOf('fine')).toBe('');
  expect(errorOf('noexport')).toMatch(reported('no-default-export', /noexport\.jsx has no default export/));
  expect(errorOf('syntax')).toMatch(/Syntax error[^]*syntax\.jsx:2:7[^]*> 2 \| const = 1;/);
  expect(errorOf('thrown')).toMatch(
    reported('template-threw', /TypeError: too deep[^]*Deep\.tsx:4:9[^]*> 4 \| +throw new/),
  );
  expect(errorOf('inisland')).toMatch(reported('template-threw', /reading 'value'[^]*inisland\.jsx:6:/));
  expect(errorOf('global')).toMatch(
    reported('browser-global', /window is not defined[^]*widget\.js:2:[^]*global\.jsx[^]*@client-only/),
  );
  expect(errorOf('missing')).toMatch(
    reported('import-missing', /Can't resolve '\.\/Gone'[^]*missing\.jsx:2:18/),
  );
  expect(errorOf('node')).toMatch(reported('node-in-client', /node:fs[^]*`list` → `fs`[^]*node\.jsx:2/));
  expect(errorOf('spread')).toMatch(
    reported('module-untraceable', /`onLoad` comes from a spread[^]*spread\.jsx:5/),
  );
  expect(errorOf('when')).toMatch(reported('bad-island-prop', /"visibel"[^]*when\.jsx:5/));
  expect(errorOf('fn')).toMatch(
    reported('value-cannot-travel', /`links\.open` is a function[^]*fn\.jsx:5[^]*\^{10}\n/),
  );
  expect(errorOf('instance')).toMatch(
    reported('value-cannot-travel', /`all\[0\]\.url` is an instance of URL/),
  );
  expect(errorOf('direct')).toMatch(
    reported('node-in-client', /needs jsx-page-loader\/site[^]*direct\.jsx:2/),
  );
  expect(errorOf('indirect')).toMatch(
    reported('no-page-here', /`currentPage` was used in an island[^]*Where\.jsx:2/),
  );
  expect(errorOf('early')).toMatch(reported('no-page-here', /outside a component[^]*early\.jsx:2/));
  expect(errorOf('named')).toMatch(
    reported('not-a-component', /renders `undefined` as a component\.\W+named\.jsx/),
  );
  expect(errorOf('large')).toMatch(reported('over-limit', /limit of 10 MB/));
});

test('bad entries are errors of the build', async ({site}) => {
  site.write({
    'page.jsx': page(''),
    'other.jsx': page(''),
    'a.css': 'p {}',
    'big.jsx': page('', {top: `/*${' '.repeat(5e6)}*/`}),
  });
  const errors = await site.errors({
    entry: {
      css: reactEntry()('./a.css'),
      gone: reactEntry()('./gone.jsx'),
      fn: reactEntry({nav: {open() {}}})('./page.jsx'),
      one: reactEntry({output: 'Same.html'})('./page.jsx'),
      two: reactEntry({output: 'same.html'})('./other.jsx'),
      query: 'jsx-page-loader?{a:}!./page.jsx',
      big: reactEntry()('./big.jsx'),
    },
  });
  expect(errors).toMatch(reported('not-a-page', /a\.css is not a JavaScript/));
  expect(errors).toMatch(reported('page-not-found', /`\.\/gone\.jsx` does not exist/));
  expect(errors).toMatch(reported('prop-cannot-travel', /`nav\.open` is a function/));
  expect(errors).toMatch(
    reported('output-taken', /same\.html is claimed twice: by page\.jsx.* and by other\.jsx/),
  );
  expect(errors).toMatch(reported('bad-query', /`\?\{a:\}` cannot be read/));
  expect(errors).toMatch(reported('over-limit', /limit of 5 MB[^]*big\.jsx/));
});

test('a config with no plugin is told to add it', async ({site}) => {
  const config = site.write({'page.jsx': page('')}).config();
  config.plugins.shift();
  expect((await site.run(config)).errors).toMatch(
    reported('plugin-missing', /needs its plugin[^]*new ReactEntryLoaderPlugin\(\)/),
  );
});

test('a config with two plugins is told to keep one, and nothing else', async ({site}) => {
  site.write({'page.jsx': page(rendered('x')), 'more/a.jsx': page(rendered('a'))});
  const errors = await site.errors({plugins: [new Plugin({pages: 'more'})]});
  expect(errors).toMatch(
    /^\W*jsx-page-loader\n.*more than one ReactEntryLoaderPlugin\.\W+Keep one[^(]*\(plugin-twice\)\s*$/,
  );
});

test('options are checked', () => {
  expect(() => new Plugin({page: 'src'})).toThrow(/`page`[^]*`pages`[^]*\(unknown-option\)/);
  expect(() => new Plugin({siteUrl: 'example.com'})).toThrow(/siteUrl/);
  expect(() => new Plugin({shard: '3/2'})).toThrow(/`shard`[^]*\(bad-option\)/);
});

test('client code that reaches Node or a page through other files is traced', async ({site}) => {
  site.write({
    'db.js': `import fs from 'fs'; export const rows = () => fs.readdirSync('.');`,
    'store.js': `export {rows} from './db';`,
    'a.jsx': page(rendered('{count()}'), {
      top: `import {rows} from './store'; const count = () => rows().length;`,
    }),
    'b.jsx': page(rendered('{title}'), {top: `import {title} from './c';`}),
    'c.jsx': page('', {top: `export const title = 'c';`}),
  });
  const errors = await site.errors({
    entry: Object.fromEntries(['a', 'b', 'c'].map((name) => [name, reactEntry()(`./${name}.jsx`)])),
  });
  expect(errors).toMatch(
    reported('node-in-client', /needs fs[^]*`count` → `rows` → `store\.js` → `db\.js`[^]*a\.jsx:2/),
  );
  expect(errors).toMatch(reported('page-in-client', /b\.jsx is client code and imports the page c\.jsx/));
});

test('a page that hangs, exits or crashes fails alone', async ({site}) => {
  const errorOf = await errorsByPage(
    site,
    {
      loop: page('', {locals: 'for (;;);'}),
      first: page('first'),
      pending: `export default () => new Promise(() => {});`,
      exit: page('', {locals: 'process.exit(3);'}),
      second: page('second'),
      crash: `export default () => new Promise(() => setTimeout(() => {\nthrow new Error('in a timer'); }));`,
      last: page('last', {top: 'setInterval(() => {}, 10);'}),
    },
    {options: {timeout: 1500}},
  );
  expect(errorOf('loop')).toMatch(/timed out after 1500 ms[^]*loop\.jsx/);
  expect(errorOf('pending')).toMatch(/timed out/);
  expect(errorOf('exit')).toMatch(reported('worker-died', /exited with code 3/));
  expect(errorOf('crash')).toMatch(/in a timer[^]*crash\.jsx:2[^]*stray-error/);
  expect(site.files()).toEqual(['first.html', 'last.html', 'second.html']);
});

test('a React that cannot load is named as the cause', async ({site}) => {
  site.write({
    'node_modules/react-dom/package.json': '{"name": "react-dom"}',
    'node_modules/react-dom/static.js': `throw new Error('Incompatible React versions');`,
    'pages/index.jsx': page('{String(parse)}', {top: `import {parse} from 'yaml';`}),
  });
  expect(await site.errors({options: {pages: 'pages'}})).toMatch(
    reported('react-unloadable', /Incompatible React versions/),
  );
});

test('a failed production build leaves the last output as it was', async ({site}) => {
  const config = {mode: 'production', output: {clean: true}};
  await site.write({'page.jsx': page('good')}).build(config);
  const before = site.output();
  await site.write({'page.jsx': page('', {locals: `throw new Error('bad');`})}).errors(config);
  expect(site.output()).toEqual(before);
});

test('markup that would go wrong only in the browser is an error', async ({site}) => {
  const row = '<tr><td>x</td></tr>';
  site.write({
    'a.css': 'p {}',
    'pages/empty.jsx': 'export default () => { <html />; };',
    'pages/row.jsx': page(`<table><tbody>${row}${island(row)}</tbody></table>`),
    'pages/text.jsx': page(`<p>Count: <b>${island('1')}</b></p>`),
    'pages/ignored.jsx': page('<Module onLoad={() => {}} className="a">x</Module>'),
    'pages/fine.jsx': page(
      `<p>${island('1', 'as="span"')}</p>${island('2')}<table>${island(row, 'as="tbody"')}<tfoot><tr><td>${island('3')}</td></tr></tfoot></table>${island('4')}`,
      {top: `import '../a.css';`},
    ),
  });
  const errors = await site.errors({options: {pages: 'pages'}});
  expect(errors).toMatch(/empty\.html[^(]*\(page-empty\)/);
  expect(errors).toMatch(/ignored\.jsx:5[^]*?\(island-prop-ignored\)/);
  for (const name of ['row', 'text'])
    expect(errors).toMatch(new RegExp(`${name}\\.jsx:5[^]*?\\(container-misplaced\\)`));
  expect(errors).not.toContain('fine');
});

test('client code that would never run is an error, and large values get a warning', async ({site}) => {
  site.write({
    'pages/b.jsx': page('', {top: `// @client-only\nconsole.log(1);`}),
    'pages/c.jsx': page(island('{text}'), {locals: `const text = 'x'.repeat(130_000);`}),
  });
  const {errors, warnings} = await site.run(site.config({options: {pages: 'pages'}}));
  expect(errors).toMatch(/b\.html[^]*client-code-unused/);
  expect(warnings).toMatch(/c\.html[^]*values-large/);
});

test('a stylesheet that no rule compiles is an error that names the loader', async ({site}) => {
  site.write({
    'a.less': 'a { b { color: red } }',
    'pages/a.jsx': `import '../a.less'; export default () => <p />;`,
  });
  expect(await site.errors({options: {pages: 'pages'}})).toMatch(
    reported('loader-missing', /a\.less[^]*less-loader/),
  );
});

test('a Markdown link to no page gets one message, with the link check or without', async ({site}) => {
  site.write({'pages/a.md': 'text\n\n[gone](./gone.md)'});
  for (const checkLinks of [false, true]) {
    const {errors, warnings} = await site.run(site.config({options: {pages: 'pages', checkLinks}}));
    const messages = errors + warnings;
    expect([messages.match(/\(link-\w+\)/g), messages]).toEqual([
      ['(link-dead)'],
      expect.stringContaining('a.md:3'),
    ]);
  }
});

test('anything that is thrown is an error of its page, with its causes', async ({site}) => {
  const throwing = (code) => page('', {locals: code});
  site.write({
    'pages/circle.jsx': throwing('const reply = {status: 502}; reply.reply = reply; throw reply;'),
    'pages/big.jsx': throwing('throw BigInt(7);'),
    'pages/bare.jsx': throwing('throw Object.create(null);'),
    'pages/caused.jsx': throwing(
      `throw new Error('fetch failed', {cause: new AggregateError([new TypeError('refused')], 'all')});`,
    ),
    'pages/plain.html': '<img src="./a.gif">',
  });
  const urlFilter = () => {
    throw new Error('bad filter');
  };
  const errors = await site.errors(folder({sources: {urlFilter}}));
  for (const pattern of [
    reported('template-threw', /circle\.html\n.*status: 502/),
    reported('template-threw', /big\.html\n.*threw 7n/),
    reported('template-threw', /bare\.html\n.*null prototype/),
    reported(
      'template-threw',
      /fetch failed\n.*Caused by: AggregateError: all\n.*Caused by: TypeError: refused/,
    ),
    reported('option-failed', /plain\.html\n.*urlFilter` option failed: bad filter/),
  ])
    expect.soft(errors).toMatch(pattern);
});

test('faults of requests, URLs and content have their names and places', async ({site}) => {
  site.write({
    'a.gif': image(),
    'post.md': 'Tea',
    'other.jsx': page(''),
    'content.jsx': page(island('<Post />'), {top: `import Post from './post.md';`}),
  });
  const errorOf = await errorsByPage(
    site,
    {
      request: page('{String(Other)}', {top: `import Other from 'jsx-page-loader!./other.jsx';`}),
      encoded: page('<a href={`/share?u=${encodeURIComponent(gif)}`} />', {
        top: `import gif from './a.gif';`,
      }),
    },
    {rules: [{test: /\.gif$/, type: 'asset/resource'}]},
  );
  expect(errorOf('request')).toMatch(reported('loader-outside-entry', 'request.html'));
  expect(errorOf('encoded')).toMatch(reported('url-unknown', 'encoded.html'));
  expect(await site.errors({entry: {content: reactEntry()('./content.jsx')}})).toMatch(
    reported('content-in-client', 'post.md'),
  );
});

test.for([
  ['bad-providers', 'export const Providers = () => null;', {providers: './own.jsx'}],
  ['providers-drop-children', 'export default () => null;', {providers: './own.jsx'}],
  [
    'render-hook-failed',
    `export default () => { throw new Error('No tea'); };`,
    {integrations: [{name: 'own', render: './own.jsx'}]},
  ],
])('a module that wraps every page is refused as %s', async ([code, source, options], {site}) => {
  site.write({'own.jsx': source, 'pages/index.jsx': page('')});
  expect(await site.errors(folder(options))).toMatch(reported(code, 'index.html'));
});
