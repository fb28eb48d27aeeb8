import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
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

test('what cannot be kept back or made equal gets a warning with its line', async ({site}) => {
  const warnings = await site
    .write({
      ...HEADERS,
      'Cart.jsx': `${IMPORTS}\nlet items = 0;\nexport const add = () => items++;\nexport default () => <Module>{items}</Module>;`,
      'page.jsx': page(`<Cart /><Module onLoad={() => console.log(Object.keys(all), add, total)} />`, {
        top: `import * as all from './Header'; import Cart, {add} from './Cart'; let total = 0;`,
        locals: 'total = 5;',
      }),
    })
    .build();
  expect(warnings).toMatch(/All of them go to the browser[^]*?Header\.tsx:10/);
  expect(warnings).toMatch(/two copies of `items`[^]*?Cart\.jsx:2/);
  expect(warnings).toMatch(/The template changes `total`[^]*?page\.jsx:4/);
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
    .build();
  expect(site.filesWith(site.root)).toEqual([]);
  expect(warnings).toMatch(/`import\.meta\.url` is `file:\/\/\/page\.jsx`[^]*?page\.jsx:5/);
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

test('a field that looks like a secret gets a warning unless client code names it', async ({site}) => {
  site.write({
    'Card.jsx': 'export default ({user}) => <b>{user.apiKey}</b>;',
    'page.jsx': page('<Module><Card user={user} /></Module>', {
      top: `import Card from './Card';`,
      locals: `const user = {apiKey: 'a1', password: 'b2'};`,
    }),
  });
  expect((await site.build()).match(/`user\.\w+` looks like/g)).toEqual(['`user.password` looks like']);
});
