import {expect} from 'vitest';
import {bundler, reactEntry} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER, IMPORTS, island, page, USE_COUNTER} from '../support/sources.js';
import {serve} from '../support/watch.js';

const files = {
  'format.js': `// @template-only\nexport const key = 'SECRET key';\nexport const format = (text) => \`[\${text}]\`;`,
  'Nav.jsx': `${IMPORTS} /* SECRET note */ export default () => <nav>{'SECRET nav'.length}${island('<i>nav</i>', 'when="idle"')}</nav>;`,
  'pages/index.jsx': page(
    `<Nav /><p>{key.length + token.length + user.hash.length}</p>${island('<b>{format(user.name)}</b>')}`,
    {
      top: `import Nav from '../Nav'; import {format, key} from '../format'; // SECRET comment`,
      props: '{token, user}',
    },
  ),
};
const data = {token: 'SECRET prop', user: {name: 'Ann', hash: 'SECRET field'}};

test.for([
  ['source-map', {entry: {index: reactEntry(data)('./pages/index.jsx')}}],
  ['eval-source-map', {entry: {index: reactEntry(data)('./pages/index.jsx')}}],
  ['inline-source-map', {mode: 'production', options: {pages: 'pages', data}}],
])('no template code, comment or prop is emitted with %s', async ([devtool, config], {site}) => {
  await site.write(files).build({devtool, ...config});
  expect(site.read()).toContain('<p>33</p>');
  expect(site.filesWith('SECRET')).toEqual([]);
  await expect.poll((await site.open()).text('b')).toBe('[Ann]');
});

/** A file whose template uses a token, and whose other exports are fit for the browser. */
const header = (name) => `${IMPORTS} ${USE_COUNTER} import {connect} from './cms';
import './effect';
const cms = connect('SECRET token');
cms.warm('SECRET call');
let shown = 0;
export const Logo = () => <i>${name}</i>;
export function count() { return ++shown; }
export const readCount = () => shown;
export type Props = {a: 1};
export const Header = () => <header>{cms.title}${island('<Counter />')}</header>;
export default function Badge() { return <i>${name} badge</i>; }`;

const HEADERS = {
  ...COUNTER,
  'cms.js': `export const connect = (token) => ({title: token.length, warm() { globalThis.seen = 'SECRET module'; }});`,
  'effect.js': 'globalThis.effects = (globalThis.effects ?? 0) + 1;',
  'Header.tsx': header('logo'),
  'ui/index.ts': `import Badge, {Header as Top} from '../Header';
export * from './more';
export {Badge, Top, own};
const own = 'own';
globalThis.barrels = (globalThis.barrels ?? 0) + 1;`,
  'ui/more.js': `export * from '../Header'; export {Logo as Mark, Header as Head} from '@/Header';`,
  'Late.tsx': `import {lazy, Suspense, useEffect, useState} from 'react';
import {Header, type Props} from './Header';
const Badge = lazy(() => import('./Header'));
const Logo = lazy(() => import('./ui').then((all) => ({default: all.Logo})));
export default function Late(_: Props & {header?: typeof Header}) {
  const [count, setCount] = useState(0);
  useEffect(() => void (async () => { const {readCount} = await import('./Header'); setCount(readCount()); })(), []);
  return <Suspense><Badge /><Logo />{count}{require('./Header').readCount()}</Suspense>;
}`,
  'pages/index.jsx': page(
    `<Header /><ui.Top /><main>${island('<Logo /><Badge /><all.Logo /><ui.Mark /><ui.Badge />{ui.own}')}</main>
    <Module onLoad={() => { count(); ui.count(); }} /><aside><Module><Late /></Module></aside>`,
    {
      top: `import Badge, {count, Header, Logo} from '../Header'; import * as all from '@/Header'; import * as ui from '../ui'; import Late from '../Late';`,
    },
  ),
  'pages/other.jsx': page(island('{title}'), {top: `import {title} from './titled';`}),
  'pages/titled.jsx': page(`{'SECRET page'.length}${island('x')}`, {top: `export const title = 'title';`}),
};

test.for([
  ['development', 'eval-source-map'],
  ['production', 'source-map'],
])('client code gets only what it uses of a file with a <Module>, in %s', async ([mode, devtool], {site}) => {
  expect(await site.write(HEADERS).build({mode, devtool, options: {pages: 'pages'}})).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
  const tab = await site.open();
  await expect.poll(tab.text('aside')).toBe('logo badgelogo22');
  await expect.poll(tab.text('main')).toBe('logologo badgelogologologo badgeown');
  expect(await tab.evaluate(() => [globalThis.effects, globalThis.barrels])).toEqual([1, 1]);
  await expect.poll((await site.open('other.html')).text('div')).toBe('title');
});

test('what cannot be kept back or made equal is an error with its line', async ({site}) => {
  const errors = await site
    .write({
      ...HEADERS,
      'Cart.jsx': `${IMPORTS}\nlet items = 0;\nexport const add = () => items++;\nexport default () => <Module>{items}</Module>;`,
      'page.jsx': page(`<Cart /><Module onLoad={() => console.log(Object.keys(all), add, total++)} />`, {
        top: `import * as all from './Header'; import Cart, {add} from './Cart'; let total = 0;`,
        locals: 'total = 5;',
      }),
    })
    .errors();
  expect(errors).toMatch(reported('imported-whole', 'Header.tsx:10'));
  expect(errors).toMatch(reported('state-doubled', 'Cart.jsx:2'));
  expect(errors).toMatch(reported('changed-by-template', 'page.jsx:4'));
});

test('a constant that an island and an importer both use is no doubled state', async ({site}) => {
  site.write({
    'Menu.jsx': `${IMPORTS} export const links = ['a', 'b']; export default () => <Module>{links}</Module>;`,
    'page.jsx': page(`<Menu />${island('{links.length}')}`, {top: `import Menu, {links} from './Menu';`}),
  });
  expect(await site.build()).toBe('');
});

test("client code does not get the build machine's path", async ({site}) => {
  const warnings = await site
    .write({
      'a.txt': 'text',
      'where.js': `const {url} = import.meta, meta = import.meta;
export const where = () => [url, meta.url, import.meta['url']].join(), text = new URL('./a.txt', import.meta.url);`,
      'page.jsx': page(
        `<p>${island('{import.meta.url}', 'as="b"')}</p><main><Module>{where()}{text.protocol}</Module></main>`,
        {
          top: `import {text, where} from './where';`,
        },
      ),
    })
    .build({options: {allow: ['file-url-in-client']}});
  expect(site.filesWith(site.root)).toEqual([]);
  expect(warnings).toMatch(reported('file-url-in-client', 'page.jsx:5'));
  const tab = await site.open();
  await expect.poll(tab.text('main')).toBe(`${Array(3).fill('file:///where.js').join()}http:`);
  await expect.poll(tab.text('b')).toBe('file:///page.jsx');
});

test('under the dev server, a file that gains a <Module> is divided, and its edits keep state', async ({
  site,
}) => {
  const counter = COUNTER['Counter.jsx'];
  const nav = `${IMPORTS} const key = btoa('SECRET'); export const Nav = () => <p>{key.length}${island('x')}</p>;`;
  site.write({
    'Counter.jsx': counter,
    'Both.jsx': `${USE_COUNTER} export default () => <Counter />;`,
    'pages/index.jsx': page(island('<Both />'), {top: `import Both from '../Both';`}),
  });
  const url = await serve(site, {options: {pages: 'pages'}, refresh: true});
  const script = async () => {
    const html = await (await fetch(url)).text();
    const sources = Array.from(
      html.matchAll(/<script[^>]* src="([^"]*)/g),
      ([, source]) => new URL(source, url),
    );
    return (await Promise.all(sources.map(async (source) => (await fetch(source)).text()))).join();
  };
  expect(await script()).toContain('"Count ');
  site.write({'Counter.jsx': counter.replace('>Count', '>Sum') + nav});
  await expect.poll(script).toContain('"Sum ');
  expect(await script()).not.toContain('SECRET');

  const tab = await site.tab(url);
  await tab.waitForLoadState('networkidle');
  expect(await tab.count()).toBe('Sum 1');
  site.write({'Counter.jsx': counter.replace('>Count', '>Total') + nav});
  await expect.poll(tab.text('#c')).toBe('Total 1');
});

const CARD = {'Card.jsx': `'use client'; export default ({user}) => <b>{user.apiKey}</b>;`};
const USE_CARD = `import Card from './Card';`;

test.for([
  ['captured', '<Module><Card user={user} /></Module>'],
  ['a prop', '<Card user={user} />'],
])('a secret-looking field that is %s is an error unless client code names it', async ([, body], {site}) => {
  site.write({
    ...CARD,
    'page.jsx': page(body, {top: USE_CARD, locals: `const user = {apiKey: 'a1', password: 'b2'};`}),
  });
  const errors = await site.errors();
  expect(errors).toMatch(reported('secret-captured', 'page.jsx:5'));
  expect(errors.match(/`user\.\w+`/g)).toEqual(['`user.password`']);
});

test('a lost field is an error only if client code names it', async ({site}) => {
  const rows = (field) => ({
    'page.jsx': page(island('<Card user={rows} />'), {
      top: USE_CARD,
      locals: `const rows = Object.assign([1], {${field}() {}});`,
    }),
  });
  expect(await site.write({...CARD, ...rows('parse')}).build()).toMatch(reported('field-lost', 'page.jsx:5'));
  expect(await site.write(rows('apiKey')).errors()).toMatch(reported('lost-field-read', 'page.jsx:5'));
});

const showsJson = (code, data) => ({
  'data.json': JSON.stringify(data),
  'page.jsx': page(island(`{${code}}`), {top: `import data from './data.json';`}),
});

test.for(['development', 'production'])(
  'a secret-looking field of imported JSON is an error in %s',
  async (mode, {site}) => {
    const errors = await site
      .write(showsJson('data.map((each) => each.name)', [{name: 'Ann', passwordHash: 'SECRET'}]))
      .errors({mode});
    expect(errors).toMatch(reported('secret-imported', 'data.json'));
    expect(errors).not.toContain('SECRET');
  },
);

test.for([
  ['client code names it', 'data.apiKey', {apiKey: 'a1'}],
  ['the bundler drops it', 'data.name', {name: 'Ann', passwordHash: 'SECRET'}],
  ['it is a label', 'Object.values(data)', {password: 'Mot de passe'}],
])('a field of imported JSON is no error where %s', async ([, code, data], {site}) => {
  expect(await site.write(showsJson(code, data)).build({mode: 'production'})).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
});

const KEY = 'sk_live_4eC39HqLyjWDarj';
const ENV = {'.env': `SHOP_SECRET_KEY=${KEY}\nPUBLIC_MAP_KEY=pk_1234567890`};
function setEnv(site, name, value) {
  process.env[name] = value;
  site.cleanups.push(() => delete process.env[name]);
}

test.for([
  [
    "an island's data",
    page(island('{shop.stripe}'), {locals: 'const shop = {stripe: process.env.SHOP_SECRET_KEY};'}),
  ],
  [
    'an inline script',
    page('<script dangerouslySetInnerHTML={{__html: JSON.stringify(process.env.SHOP_SECRET_KEY)}} />'),
  ],
  ["a package's island", page(island('<Pay />'), {top: `import {Pay} from 'pay';`})],
])("a private variable's value in %s is an error that does not show it", async ([, source], {site}) => {
  setEnv(site, 'SHOP_SECRET_KEY', KEY);
  const errors = await site
    .write({
      'page.jsx': source,
      'node_modules/pay/index.js': 'exports.Pay = () => globalThis.process?.env.SHOP_SECRET_KEY;',
    })
    .errors();
  expect(errors).toMatch(reported('secret-published', 'page.jsx'));
  expect(errors).not.toContain(KEY);
});

test.for([
  ['a script', '{KEY}', {}],
  [
    'a source map',
    `{/* ${KEY} */ 1 + /* ${KEY} */ 1}`,
    {devtool: 'inline-source-map', optimization: {minimize: true}},
  ],
])('the value of a variable of .env in %s is an error', async ([, code, config], {site}) => {
  const plugins = [new bundler.DefinePlugin({KEY: JSON.stringify(KEY)})];
  const externals = {react: 'React', 'react-dom/client': 'ReactDOM'};
  site.write({...ENV, 'page.jsx': page(`<Module>${code}</Module>`)});
  const errors = await site.errors({plugins, externals, ...config});
  expect(errors).toMatch(reported('secret-published', 'index.js'));
  expect(errors).not.toContain(KEY);
});

test('a page from the cache is checked against the variables of this build', async ({site}) => {
  const config = {mode: 'production', options: {incremental: true}};
  await site.write({'page.jsx': page(island('{text}'), {locals: `const text = '${KEY}';`})}).build(config);
  expect(await site.write(ENV).errors(config)).toMatch(reported('secret-published', 'page.jsx'));
});

test('templates may use private variables, and islands the defined ones', async ({site}) => {
  setEnv(site, 'SHOP_SECRET_KEY', KEY);
  site.write({
    ...ENV,
    'shop.js': `export const key = () => process.env.SHOP_SECRET_KEY;\nexport const map = () => process.env.PUBLIC_MAP_KEY;`,
    'page.jsx': page(`<p>{key().length}</p>${island('{map()}')}`, {top: `import {key, map} from './shop';`}),
  });
  const plugins = [new bundler.DefinePlugin({'process.env.PUBLIC_MAP_KEY': '"pk_1234567890"'})];
  expect(await site.build({plugins})).toBe('');
  expect(site.read()).toMatch(/<p>23<\/p>.*pk_1234567890/);
});

test.for([
  'process.env.CITY',
  "process.env['CI' + 'TY']",
  '(({CITY}) => CITY)(process.env)',
  'globalThis.process?.env.CITY',
  "typeof process === 'undefined' ? '' : process.env.CITY",
])('client code that reads %s is an error', async (code, {site}) => {
  site.write({
    'City.jsx': `'use client';\nexport default () => ${code};`,
    'page.jsx': page('<City />', {top: `import City from './City';`}),
  });
  expect(await site.errors()).toMatch(reported('env-in-client', 'City.jsx:2'));
});

test('any other Node global in client code is an error', async ({site}) => {
  site.write({'page.jsx': page(island(`{Buffer.from('a').length}`))});
  expect(await site.errors()).toMatch(reported('node-global', 'page.jsx:5'));
});
