import {expect} from 'vitest';
import {ExtractPlugin} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {BLUE, COUNTER, image, island, page, RED, USE_COUNTER} from '../support/sources.js';
import {serve, watch} from '../support/watch.js';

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
    'pages/_helpers/bold.ts': `import {tag} from '@/tag'; export default (text: string): string => tag('b', text);`,
    'pages/_helpers/types.ts': 'export type Word = string;',
    'tag.ts': `import Handlebars from 'handlebars';
      export const tag = (name: string, text: string) => new Handlebars.SafeString('<' + name + '>' + text + '</' + name + '>');`,
    'pages/about.handlebars':
      '---\nword: hi\n---\n{{#> layouts/base}}<p>{{bold (twice (loud word))}}</p>{{/layouts/base}}',
    'base.hbs': '[{{> @partial-block}}]',
  });
  expect(await site.build(folder({filename: '[name]/index.html'}))).toBe('');
  expect(site.output()).toEqual({
    'about/index.html': '<!doctype html><meta charset="utf-8"><h1>&lt;Tea&gt;</h1><p><b>HIHI</b></p>',
  });
  await site.build(
    folder({
      handlebars: {
        partials: {'layouts/base': 'base.hbs'},
        helpers: {bold: String, loud: () => 'L', twice: (text) => `${text}2`},
      },
    }),
  );
  expect(site.read('about.html')).toBe('[<p>L2</p>]');

  site.write({'pages/_helpers/unused.ts': `export {default} from './gone';`});
  expect(await site.errors(folder())).toMatch(/unused\.ts[^]*\(engine-failed\)/);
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
    'pages/_helpers/boom.js': 'module.exports = () => { throw new Error("no luck"); };',
    'pages/throws.hbs': '\n{{boom}}',
    'pages/_partials/logo.hbs': '<img src="/my-logo.gif">\n<img src="logo.gif">',
    'pages/_partials/lacks.hbs': '\n\n{{> absent}}',
    'pages/_partials/calls.hbs': '\n{{whisper 1}}',
    'pages/deep-file.hbs': '\n\n{{> logo}}<script src="./main.js"></script>',
    'pages/main.js': 'document.title = "ran";',
    'pages/deep-partial.hbs': '\n{{> lacks}}',
    'pages/deep-helper.hbs': '{{#> frame}}\n{{> calls}}{{/frame}}',
    'pages/filtered.html': '<img src="./filtered.gif">',
  });
  const sources = {
    urlFilter(_, url) {
      if (url.includes('filtered')) throw new Error('bad filter');
      return true;
    },
  };
  const errors = await site.errors(folder({sources}));
  expect(errors).not.toContain('main.html');
  for (const pattern of [
    reported('engine-failed', /syntax\.hbs:2/),
    reported('engine-failed', /_partials\/broken\.hbs:3/),
    reported('engine-failed', /nowhere[^]*partial\.hbs:4:5/),
    reported('engine-failed', /"shout"[^]*helper\.hbs:4:6/),
    reported('file-missing', /gone\.gif` does not exist\.\W+pages\/image\.html:1:11/),
    reported('engine-failed', /"boom" threw: no luck\W+pages\/throws\.hbs:2:3/),
    reported(
      'file-missing',
      /deep-file\.html\n[^]*_partials\/logo\.hbs:2:11[^]*from pages\/deep-file\.hbs:3:5/,
    ),
    reported('engine-failed', /absent[^]*_partials\/lacks\.hbs:3:5[^]*from pages\/deep-partial\.hbs:2:5/),
    reported('engine-failed', /whisper[^]*_partials\/calls\.hbs:2:3[^]*from pages\/deep-helper\.hbs:2:5/),
    reported('option-failed', /filtered\.html\n.*bad filter/),
    reported('engine-failed', /"later" returned a promise[^]*waits\.hbs:2:6/),
  ]) {
    expect.soft(errors).toMatch(pattern);
  }
});

test('a preprocessor that never answers fails its page', async ({site}) => {
  site.write({'pages/a.html': 'a', 'pages/b.html': 'b'});
  const preprocessor = (source) => (source === 'a' ? new Promise(() => {}) : source);
  expect(await site.errors(folder({preprocessor, timeout: 3000}))).toMatch(
    reported(
      'option-failed',
      /a\.html\n.*`preprocessor` option failed: it gave no result within the `timeout` of 3000 ms/,
    ),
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
  expect(errors).toMatch(/cycle\.html, self\.html\n[^]*_partials\/self\.hbs[^]*\(partials-endless\)/);
  expect(errors).toMatch(reported('engine-failed', /inline\.html\n[^]*inline\.hbs/));
  expect(site.read('tree.html')).toContain(`${'.'.repeat(199)}leaf`);
});

test('helpers follow edits to the files that they import', async ({site}) => {
  site.write({
    'pages/index.hbs': '{{lazy}} {{esm}} {{typed}}',
    'pages/_helpers/lazy.js': `module.exports = () => require('../../a.cjs');`,
    'pages/_helpers/esm.mjs': `import word from '../../b.mjs'; export default () => word;`,
    'pages/_helpers/typed.ts': `import word from '../../c'; export default (): string => word;`,
    'a.cjs': `module.exports = 'a1';`,
    'b.mjs': `export default 'b1';`,
    'c.ts': `export default 'c1';`,
  });
  const session = await watch(site, folder());
  const edit = async (files, text) => {
    site.write(files);
    await session.until(() => !session.last.errors && site.read().includes(text));
    expect(site.read()).toContain(text);
  };
  await edit({'a.cjs': `module.exports = 'a2';`}, 'a2 b1 c1');
  await edit({'b.mjs': `export default 'b2';`, 'c.ts': `export default 'c2';`}, 'a2 b2 c2');
  site.write({'b.mjs': 'export default ('});
  await session.until(() => session.last.errors.includes('esm.mjs'));
  await edit({'b.mjs': `export default 'b3';`}, 'a2 b3 c2');
});

const SCRIPTS = {
  'pages/js/count.js':
    'let count = 0; export const note = (name) => { (window.ran ??= []).push(name); window.count = ++count; };',
  'pages/js/a.js': `import {note} from './count'; note('a'); import('./lazy.js');`,
  'pages/js/lazy.js': `import {note} from './count.js'; note('lazy');`,
  'pages/js/b.ts': `import {note} from './count'; note('b');`,
  'pages/deep/index.html': `<!doctype html><html><head><link rel="modulepreload" href="../js/a.js">
    <script type="importmap">{"imports": {"mapped": "data:text/javascript,export default 'map'"}}</script></head><body>
    <template><script src="../js/b.ts"></script></template><script nomodule src="../../old.js"></script>
    <script async src="../../later.js"></script><script type="module" src="../js/a.js"></script>
    <script src="../js/b" id="b" onload="window.loaded = [...ran]"></script>
    <script type="module">import {note} from '../js/count.js'; note('inline');</script>
    <script type="module">window.mode = process.env.NODE_ENV;</script>
    <script type="module">import word from 'mapped'; window.word = word;</script></body></html>`,
  'old.js': 'window.isOld = true;',
  'later.js': 'window.later = true;',
};

async function expectScriptsToRun(tab, mode) {
  await tab.waitForFunction('window.ran.length >= 4 && window.later');
  expect(await tab.evaluate('[ran.toSorted(), count, loaded, mode, word, window.isOld]')).toEqual([
    ['a', 'b', 'inline', 'lazy'],
    4,
    ['b'],
    mode,
    'map',
    undefined,
  ]);
  expect(await tab.locator('#b').count()).toBe(1);
}

test.for([false, 'single'])(
  'the scripts of a page share their modules, and are no pages: runtimeChunk %s',
  async (runtimeChunk, {site}) => {
    await site.write(SCRIPTS).build({...folder(), mode: 'production', optimization: {runtimeChunk}});
    expect(site.files(/html$/)).toEqual(['deep/index.html']);
    await expectScriptsToRun(await site.open('deep/', {base: '/sub/'}), 'production');
  },
);

test('a stylesheet for one medium cannot go through style-loader', async ({site}) => {
  site.write({
    'a.css': 'h1 { color: red }',
    'pages/index.html': '<title>A</title>\n<link rel="stylesheet" media="print" href="../a.css" />',
    'b.css': 'h1 { color: blue }',
    'pages/b.jsx': page('B', {head: '<link rel="stylesheet" media="print" href="../b.css" />'}),
  });
  const errors = await site.errors({...folder(), css: 'inject'});
  expect(errors).toMatch(reported('link-needs-css-file', 'pages/index.html:2'));
  expect(errors).toMatch(reported('link-needs-css-file', /pages\/b\.jsx:\d/));
});

test('such scripts run once beside style-loader, and in a JSX page with an island', async ({site}) => {
  const tags = '<link rel="stylesheet" href="../a.css" /><script src="../a.js"></script>';
  site.write({
    ...COUNTER,
    'a.css': 'h1 { color: red }',
    'a.js': `window.runs = (window.runs ?? 0) + 1; import('./lazy.js');`,
    'lazy.js': `document.title = 'lazy';`,
    'pages/old.html': `${tags}<h1>Old</h1>`,
    'pages/new.jsx': page(`<h1>New</h1>${island('<Counter />')}`, {top: USE_COUNTER, head: tags}),
  });
  await site.build({...folder(), css: 'inject', optimization: {splitChunks: {chunks: 'all', minSize: 0}}});
  for (const name of ['old.html', 'new.html']) {
    const tab = await site.open(name);
    await expect.poll(() => tab.title()).toBe('lazy');
    expect([await tab.evaluate('window.runs'), await tab.style('h1', 'color')]).toEqual([1, RED]);
  }
});

test('scripts share their modules under the development server too', async ({site}) => {
  const address = await serve(site.write(SCRIPTS), folder());
  await expectScriptsToRun(await site.tab(`${address}deep/`), 'development');
});
