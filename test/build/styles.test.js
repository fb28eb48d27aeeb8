import {expect} from 'vitest';
import {ExtractPlugin, reactEntry} from '../support/config.js';
import {test} from '../support/site.js';
import {
  BLUE,
  COUNTER,
  hydrated,
  image,
  IMPORTS,
  island,
  page,
  RED,
  rendered,
  USE_COUNTER,
} from '../support/sources.js';

/** The classes that a page's stylesheets style, in the order of the cascade. */
const linkedClasses = (site, name) =>
  [...site.read(name).matchAll(/<link rel="stylesheet" href="(.+?)"/g)].flatMap(
    ([, file]) => site.read(file).match(/^\.\w+/gm) ?? [],
  );

test.for(['extract', 'native', 'inject'])(
  'class names agree on both sides, and template CSS applies: %s',
  async (css, {site}) => {
    const look = `import ${css === 'native' ? '* as ' : ''}look from './look.module.css';`;
    site.write({
      'package.json': '{"name": "shop", "sideEffects": ["*.css"]}',
      'look.module.css': '.shell { color: red } .live { color: blue }',
      'Shell.jsx': `${look} export default () => <h1 className={look.shell}>{'SECRET'.length}</h1>;`,
      'page.jsx': page(`<Shell />${hydrated('<p className={look.live}>x</p>')}`, {
        top: `${look} import Shell from './Shell';`,
      }),
      'static.jsx': page('<Shell />', {top: `import Shell from './Shell';`}),
    });
    const entry = {index: reactEntry()('./page.jsx'), static: reactEntry()('./static.jsx')};
    await site.build({css, entry, mode: 'production'});
    const tab = await site.open();
    await expect
      .poll(() => Promise.all([tab.style('h1', 'color'), tab.style('p', 'color')]))
      .toEqual([RED, BLUE]);
    expect(await (await site.open('static.html')).style('h1', 'color')).toBe(RED);
    expect(site.files(/^static.*js$/)).toEqual(css === 'inject' ? ['static.js'] : []);
    expect(site.filesWith('SECRET')).toEqual([]);
  },
);

test('the cascade follows import order across the template, hydrated and client-only code', async ({
  site,
}) => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  for (const name of names) {
    site.write({
      [`${name}.css`]: `.${name} {}`,
      [`${name}.jsx`]: `import './${name}.css'; export default () => null;`,
    });
  }
  const top = names.map((name) => `import ${name.toUpperCase()} from './${name}';`).join('');
  await site
    .write({'page.jsx': page(`<A /><E />${rendered('<B /><D />')}${hydrated('<C />', 'h')}`, {top})})
    .build();
  expect(site.read('index.css').match(/(?<=^\.)\w/gm)).toEqual(names);
});

test('"sideEffects": false drops neither client code nor template CSS', async ({site}) => {
  site.write({...COUNTER, 'package.json': '{"sideEffects": false}', 'a.css': 'button { color: red }'});
  site.write({'page.jsx': page(hydrated('<Counter />'), {top: `${USE_COUNTER} import './a.css';`})});
  await site.build({mode: 'production'});
  const tab = await site.open();
  expect([await tab.count(), await tab.style('#c', 'color')]).toEqual(['Count 1', RED]);
});

test('CSS of lazy() content is linked, and CSS that a handler loads is not', async ({site}) => {
  site.write({
    'late.css': '.late {}',
    'dark.css': '.dark {}',
    'Late.jsx': `import './late.css'; export default () => 'late';`,
    'Switch.jsx': `export default () => <button onClick={() => import('./dark.css')} />;`,
    'page.jsx': page(`<Late />${hydrated('<Switch />')}`, {
      top: `import {lazy} from 'react'; import Switch from './Switch'; const Late = lazy(() => import('./Late'));`,
    }),
  });
  await site.build();
  expect(linkedClasses(site)).toEqual(['.late']);
});

test('Sass, named exports, composes and url() work in any spelling of a rule', async ({site}) => {
  site.write({
    'bg.gif': image(),
    'base.module.scss': '.base { background: blue url(./bg.gif) }',
    'a.module.scss': `$c: red; .title { composes: base from './base.module.scss'; color: $c }`,
    'page.jsx': page('<h1 className={title}>x</h1>', {top: `import {title} from './a.module.scss';`}),
  });
  const rules = [
    {test: /\.scss$/, type: 'javascript/auto', oneOf: [{loader: ExtractPlugin.loader}]},
    {test: /\.scss$/, use: () => ['css-loader?modules=local&importLoaders=1', 'sass-loader']},
  ];
  await site.build({rules});
  const tab = await site.open();
  expect([await tab.style('h1', 'color'), await tab.style('h1', 'backgroundColor')]).toEqual([RED, BLUE]);
  expect(
    site
      .files()
      .map((name) => name.replace(/.*\./, ''))
      .toSorted(),
  ).toEqual(['css', 'gif', 'html']);
});

test('a package that imports CSS is bundled, and its CSS is linked', async ({site}) => {
  site.write({
    'node_modules/kit/package.json': '{"name": "kit", "main": "index.js"}',
    'node_modules/kit/index.js': `require('./kit.css'); exports.word = 'kit';`,
    'node_modules/kit/kit.css': 'p { color: red }',
    'page.jsx': page('<p>{word}</p>', {top: `import {word} from 'kit';`}),
  });
  await site.build();
  expect(site.read()).toMatch(/index\.css.*<p>kit<\/p>/);
});

test('a page gets the styles and island code of the lazily imported parts that it rendered', async ({
  site,
}) => {
  const names = ['a', 'b', 'c'];
  for (const name of names) {
    site.write({
      [`parts/${name}.css`]: `.${name} {}`,
      [`themes/${name}.css`]: `.theme_${name} {}`,
      [`parts/${name}.jsx`]: `${IMPORTS} ${name === 'c' ? '' : USE_COUNTER} import '../base.css'; import './${name}.css'; export const title = '${name}';
        export default () => ${name === 'c' ? '<hr />' : island(`<Counter /><i>{'CODE_${name}'.length}</i>`)};`,
    });
  }
  const top = `import {lazy} from 'react'; import '../base.css'; const names = ${JSON.stringify(names)};
    const load = (name) => import('../parts/' + name + '.jsx');
    const parts = Object.fromEntries(names.map((name) => [name, lazy(() => load(name))]));
    export const getStaticPages = async () => (await Promise.all(names.map(load))).flatMap(({title, default: Part}) => [
      {output: title + '.html', props: {name: title}}, {output: title + '-again.html', props: {name: title}},
      {output: title + '-given.html', props: {given: <Part />}},
    ]);`;
  site.write({
    'base.css': '.base {}',
    'counter.css': '.counter {}',
    'Counter.jsx': `import './counter.css'; ${COUNTER['Counter.jsx']}`,
    'pages/many.jsx': page('{given ?? <Part />}', {
      top,
      props: '{name, given}',
      locals: 'const Part = parts[name];',
    }),
    'pages/drawn.jsx': page('{part.default()}', {
      locals: `const part = await import('../parts/c.jsx');`,
    }).replace('default function', 'default async function'),
    'pages/list.jsx': page('{titles}', {
      locals: `const titles = (await Promise.all(['a', 'b'].map((name) => import('../parts/' + name + '.jsx')))).map(({title}) => title);
        await import('../themes/' + titles[1] + '.css');`,
    }).replace('default function', 'default async function'),
  });
  expect(await site.build({options: {pages: 'pages'}})).toBe('');
  for (const kind of ['', '-again', '-given']) {
    expect(names.map((name) => linkedClasses(site, `${name}${kind}.html`))).toEqual([
      ['.base', '.counter', '.a'],
      ['.base', '.counter', '.b'],
      ['.base', '.c'],
    ]);
  }
  expect(linkedClasses(site, 'drawn.html')).toEqual(['.base', '.c']);
  expect(linkedClasses(site, 'list.html')).toEqual(['.theme_b']);
  expect(site.read('c.html') + site.read('list.html')).not.toContain('<script');

  const tab = await site.open('b-again.html');
  expect(await tab.count()).toBe('Count 1');
  const code = tab.fetched.map((url) => site.read(new URL(url).pathname)).join('\n');
  expect([code.includes('CODE_a'), code.includes('CODE_b'), code.match(/^\.counter/gm).length]).toEqual([
    false,
    true,
    1,
  ]);
});

test.for(['extract', 'native'])(
  'neither waking an island nor another page changes the cascade: %s',
  async (css, {site}) => {
    const imports = (...names) => names.map((name) => `import '@/${name}.css';`).join('');
    for (const name of ['x', 'y', 'z', 'counter', 'deep']) site.write({[`${name}.css`]: `.${name} {}`});
    const top = `${imports('x')} ${USE_COUNTER} ${imports('y')}`;
    site.write({
      'Deep.js': imports('deep'),
      'Counter.jsx': `import './Deep'; ${imports('counter')} ${COUNTER['Counter.jsx']}`,
      'pages/hydrated.jsx': page(island('<Counter />', 'when="idle"'), {top}),
      'pages/rendered.jsx': page('<Module when="idle"><Counter /></Module>', {top}),
      'pages/other.jsx': page('', {top: imports('z', 'y', 'x')}),
    });
    const optimization = {splitChunks: {chunks: 'all', minSize: 0}};
    expect(await site.build({css, optimization, options: {pages: 'pages'}})).toBe('');
    expect(linkedClasses(site, 'other.html')).toEqual(['.z', '.y', '.x']);
    for (const name of ['hydrated.html', 'rendered.html']) {
      const tab = await site.open(name);
      await tab.count();
      const selectors = () =>
        [...document.styleSheets].flatMap(({cssRules}) =>
          [...cssRules].flatMap((rule) => rule.selectorText ?? []),
        );
      expect(await tab.evaluate(selectors)).toEqual(['.x', '.deep', '.counter', '.y']);
    }
  },
);
