import {expect} from 'vitest';
import {ExtractPlugin} from '../support/config.js';
import {test} from '../support/site.js';
import {BLUE, image, RED} from '../support/sources.js';

const folder = (options) => ({options: {pages: 'pages', ...options}});

test.for(['extract', 'native'])(
  'HTML pages keep their folders, and their files are bundled: %s CSS',
  async (css, {site}) => {
    const html = (
      up,
    ) => `<!doctype html><html><head><meta charset="utf-8"><link rel="stylesheet" href="${up}a.css" media="all"><link rel="stylesheet" href="${up}b.scss">
    <link rel="icon" href="/favicon.ico"><script>var early = 'in';</script><script src="${up}main.ts" defer></script></head><body><h1>{{raw}}</h1><img src="${up}a.gif"></body></html>`;
    site.write({
      'a.gif': image(),
      'a.css': 'h1 { color: red }',
      'b.scss': '$c: blue; h1 { background-color: $c }',
      'main.css': 'h1 { border-top: solid red }',
      'main.ts': `import './main.css'; document.title = (window as any).early + 'ran';`,
      'pages/index.html': html('../'),
      'pages/a/b/index.html': html('../../../'),
    });
    const sass =
      css === 'native'
        ? {type: 'css/auto', use: 'sass-loader'}
        : {use: [ExtractPlugin.loader, 'css-loader', 'sass-loader']};
    const transform = (text, {output}) => text.replace('</body>', `<p>${output}</p></body>`);
    await site.build({
      ...folder({csp: true, integrity: true, transform}),
      css,
      mode: 'production',
      rules: [{test: /\.scss$/, ...sass}],
    });
    expect(site.files(/html$|draft/)).toEqual(['a/b/index.html', 'index.html']);
    for (const output of ['index.html', 'a/b/index.html']) {
      expect(site.read(output)).not.toContain('webpackIgnore');
      expect(site.read(output).match(/integrity="sha384-/g)).toHaveLength(4);
      const tab = await site.open(output, {base: '/sub/'});
      const styles = await Promise.all(
        ['color', 'backgroundColor', 'borderTopColor'].map((name) => tab.style('h1', name)),
      );
      expect([await tab.title(), await tab.textContent('h1'), await tab.textContent('p'), ...styles]).toEqual(
        ['inran', '{{raw}}', output, RED, BLUE, RED],
      );
      expect(await tab.imageWidths()).toEqual([1]);
    }
  },
);

test('Handlebars gets props, partials, partial blocks and helpers', async ({site}) => {
  site.write({
    'pages/_shared.yaml': 'brand: <Tea>',
    'pages/_partials/layouts/base.hbs': '<!doctype html><h1>{{brand}}</h1>{{> @partial-block}}',
    'pages/_helpers/loud.js': 'module.exports = (text) => text.toUpperCase();',
    'pages/_helpers/more.mjs': 'export const twice = (text) => text + text;',
    'pages/about.handlebars':
      '---\nword: hi\n---\n{{#> layouts/base}}<p>{{twice (loud word)}}</p>{{/layouts/base}}',
    'base.hbs': '[{{> @partial-block}}]',
  });
  await site.build(folder({filename: '[name]/index.html'}));
  expect(site.output()).toEqual({'about/index.html': '<!doctype html><h1>&lt;Tea&gt;</h1><p>HIHI</p>'});
  await site.build(
    folder({
      handlebars: {
        partials: {'layouts/base': 'base.hbs'},
        helpers: {loud: () => 'L', twice: (text) => `${text}2`},
      },
    }),
  );
  expect(site.read('about.html')).toBe('[<p>L2</p>]');
});

test("a preprocessor serves any engine, beside the user's own rule for HTML", async ({site}) => {
  site.write({
    'text-loader.cjs': 'module.exports = (text) => `export default ${JSON.stringify(text)}`;',
    'snippet.html': '<b>snippet</b>',
    'main.js': `import text from './snippet.html'; document.title = text;`,
    'pages/index.html': '<!doctype html><p>%word%</p><script src="../main.js"></script>',
  });
  const preprocessor = (source, {props, path}) => source.replace('%word%', props.word + path.slice(-10));
  await site.build({
    ...folder({data: {word: 'in '}, preprocessor}),
    rules: [{test: /\.html$/, loader: './text-loader.cjs'}],
  });
  const tab = await site.open();
  expect([await tab.textContent('p'), await tab.title()]).toEqual(['in index.html', '<b>snippet</b>']);
});

test('faults in templates give their file and line', async ({site}) => {
  site.write({
    'pages/_partials/frame.hbs': '<main>{{> @partial-block}}</main>',
    'pages/_partials/broken.hbs': '\n\n{{#if}',
    'pages/syntax.hbs': '\n{{#each a}}{{/if}}',
    'pages/inner.hbs': '{{> broken}}',
    'pages/partial.hbs': '{{#> frame}}\n\n\n{{> nowhere}}{{/frame}}',
    'pages/helper.hbs': '---\na: 1\n---\n<p>{{shout "a"}}</p>',
    'pages/image.html': '<img src="./gone.gif">',
    'pages/_helpers/later.js': 'module.exports = async () => { throw new Error("offline"); };',
    'pages/waits.hbs': '\n<p>{{later}}</p>',
  });
  const errors = await site.errors(folder());
  for (const pattern of [
    /syntax\.hbs:2/,
    /_partials\/broken\.hbs:3/,
    /nowhere[^]*partial\.hbs:4:5/,
    /"shout"[^]*helper\.hbs:4:6/,
    /image\.html[^]*gone\.gif/,
    /"later" returned a promise[^]*waits\.hbs:2:6/,
  ]) {
    expect.soft(errors).toMatch(pattern);
  }
});

test('a preprocessor that never answers fails its page', async ({site}) => {
  site.write({'pages/a.html': 'a', 'pages/b.html': 'b'});
  const preprocessor = (source) => (source === 'a' ? new Promise(() => {}) : source);
  expect(await site.errors(folder({preprocessor, timeout: 3000}))).toMatch(
    /a\.html\n.*`preprocessor` option failed: it gave no result within the `timeout` of 3000 ms/,
  );
  expect(site.files()).toEqual(['b.html']);
});

test('a partial may include itself, but not without end', async ({site}) => {
  const tree = Array.from({length: 199}).reduce((child) => ({child}), {leaf: true});
  site.write({
    'pages/_partials/tree.hbs': '{{#if leaf}}leaf{{else}}.{{> tree child}}{{/if}}',
    'pages/_partials/ping.hbs': '{{#> frame}}{{> pong}}{{/frame}}',
    'pages/_partials/pong.hbs': '{{> ping}}{{> ping}}',
    'pages/_partials/frame.hbs': '{{> @partial-block}}',
    'pages/_partials/self.hbs': '{{> self}}',
    'pages/tree.hbs': '{{> tree tree}}',
    'pages/cycle.hbs': '{{> ping}}',
    'pages/self.hbs': '{{> self}}',
    'pages/inline.hbs': '{{#*inline "own"}}{{> own}}{{/inline}}{{> own}}',
  });
  const errors = await site.errors(folder({data: {tree}}));
  expect(errors).toMatch(/self\.html\n.*200 levels of nesting\.\W+pages\/_partials\/self\.hbs/);
  expect(errors).toMatch(/cycle\.html\n.*200 levels of nesting/);
  expect(errors).toMatch(/inline\.html\n[^]*inline\.hbs/);
  expect(site.read('tree.html')).toContain(`${'.'.repeat(199)}leaf`);
});

test('module and classic scripts that share a runtime run once', async ({site}) => {
  site.write({
    'pages/index.html':
      '<!doctype html><html><head></head><body><p></p><script type="module" src="../a.js"></script><script src="../b.js"></script></body></html>',
    'a.js': 'document.querySelector("p").append("a")',
    'b.js': 'document.querySelector("p").append("b")',
  });
  await site.build({options: {pages: 'pages'}, optimization: {runtimeChunk: 'single'}});
  expect([...(await (await site.open()).textContent('p'))].toSorted().join('')).toBe('ab');
});
