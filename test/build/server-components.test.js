// What works in a server component works in a template.
import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import {expect} from 'vitest';
import {require} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, IMPORTS, island, page, USE_COUNTER} from '../support/sources.js';

const PAGES = {options: {pages: 'pages'}, optimization: {splitChunks: {chunks: 'all'}}};
const REACT = `import {Children, cloneElement, Component, createContext, createElement as h, forwardRef, memo, useContext, useEffect, useId, useMemo, useRef, useState} from 'react';`;
const AWAKE = `const useAwake = () => { const [text, set] = useState('asleep'); useEffect(() => set('awake'), []); return text; };`;
const CLIENT = `'use client'; ${REACT} ${AWAKE}`;

/** A package of ES modules in a folder. */
const pkg = (folder, files) =>
  Object.fromEntries(
    Object.entries({'package.json': '{"type": "module", "exports": "./index.js"}', ...files}).map(
      ([name, text]) => [`${folder}/${name}`, text],
    ),
  );

test(`a package's client component is an island only if it does something in the browser`, async ({site}) => {
  const live = {
    state: '<Kit.Awake />',
    inner: '<Kit.Wraps />',
    ref: '<Kit.Refs />',
    handler: '<Kit.Clicks />',
    cloned: '<Kit.Slot><Own /></Kit.Slot>',
    class: '<Kit.Old />',
    global: '<Kit.Width />',
    nothing: '<Kit.Nothing />',
    custom: '<Kit.Custom />',
  };
  const top = `import * as Kit from 'kit'; import {anim} from 'kit'; import Mixed from 'mixed'; import * as own from '@/own';
    const Own = (props) => <b {...props} />; const Late = async () => <Kit.Icon />; const early = <Kit.Icon />;`;
  site.write({
    ...pkg('node_modules/kit', {
      'index.js': `export * from './parts.js'; export {anim} from './proxy.js';`,
      'proxy.js': `import {tagged} from './parts.js'; export const anim = new Proxy({}, {get: (_, tag) => tagged(tag)});`,
      'parts.js': `${CLIENT} const Size = createContext(24);
        export const Icon = memo(forwardRef((props, ref) => h('i', {ref, id: useId(), ...props}, useMemo(() => 'size ', []) + useContext(Size))));
        export const Sized = ({size, children}) => h(Size.Provider, {value: size}, children);
        export const Grows = ({children}) => h(Size.Provider, {value: useAwake()}, children);
        export const Card = ({children, format = String}) => h('div', null, h('h2', null, format(Children.toArray(children).filter((each) => each.type === Icon).length)), children);
        export const Shows = (props) => h('u', props, useAwake() + useContext(Size));
        export const tagged = (tag) => (props) => h(tag, props, useAwake());
        export const Awake = tagged('p'); export const Wraps = () => h('p', null, h(Awake));
        export const Refs = () => h('p', {ref: () => {}}); export const Clicks = () => h('p', {onClick() {}});
        export const Slot = ({children}) => cloneElement(children, {onClick() {}});
        export class Old extends Component { render() { return 'old'; } }
        export const Width = () => (typeof window === 'undefined' ? 'unknown' : window.innerWidth);
        export const Nothing = () => null; export const Custom = () => h('tea-pot');`,
    }),
    ...pkg('node_modules/mixed', {
      'index.js': `import os from 'node:os'; ${REACT} import Inner from './inner.js'; export default async () => h(Inner, {id: typeof os.EOL});`,
      'inner.js': `${CLIENT} export default (props) => h('p', props, useAwake());`,
    }),
    'own.js': `${CLIENT} export const span = (props) => h('span', props, useAwake()); export const Form = {Item: {label: (props) => span(props)}};`,
    ...Object.fromEntries(
      Object.entries(live).map(([name, body]) => [`pages/${name}.jsx`, page(body, {top})]),
    ),
    'pages/still.jsx': page(
      `<Kit.Card format={(count) => count + ' icons'}><Kit.Icon />{early}<Late /></Kit.Card><Kit.Sized size={7}><Late /></Kit.Sized>`,
      {top},
    ),
    'pages/index.jsx': page(
      `<anim.p id="proxy" /><own.span id="lower" /><own.Form.Item.label id="deep" /><Mixed />
       <Kit.Grows><p id="below"><Late /></p></Kit.Grows><Kit.Sized size={7}><Own><Kit.Shows id="sized" /></Own></Kit.Sized>
       <Kit.Card><Kit.Shows id="beside" /></Kit.Card><Module when="print" fallback={<Kit.Awake id="fallback" />}>later</Module>`,
      {top},
    ),
  });
  expect(await site.build(PAGES)).toBe('');
  expect(site.read('still.html').replace(/ id=".*?"/g, '')).toContain(
    `<body><div><h2>2 icons</h2>${'<i>size 24</i>'.repeat(3)}</div><i>size 7</i></body>`,
  );
  expect(Object.keys(live).filter((name) => !site.read(`${name}.html`).includes('<!--island'))).toEqual([]);
  expect(site.read()).toMatch(/data-island="\d+"><p id="fallback">/);
  expect(site.read()).toContain('<div><h2>0</h2><!--island');

  const tab = await site.open();
  const texts = {below: 'size awake', sized: 'awake7', beside: 'awake24', fallback: 'asleep'};
  for (const id of ['proxy', 'lower', 'deep', 'string', ...Object.keys(texts)])
    await expect.poll(tab.text(`#${id}`), {message: id}).toBe(texts[id] ?? 'awake');
});

test(`a page or layout may be a 'use client' component, and a linked package gets the site's React`, async ({
  site,
}) => {
  const client = (code) => `'use client'; ${IMPORTS} ${USE_COUNTER} import {useState} from 'react'; ${code}`;
  site.write({
    ...COUNTER,
    'look.css': 'h1 { color: red }',
    'pages/index.jsx': client(`import '../look.css'; export default function Page() {
      const [title, setTitle] = useState('One');
      return <html lang="en"><head><title>{title}</title><Styles /></head><body><h1 onClick={() => setTitle('Two')}>{title}</h1><Counter /><Scripts /></body></html>;
    }`),
    'pages/bare.jsx': client('export default () => <Counter />;'),
    'pages/_layout.jsx': client(
      'export default ({title, children}) => <html><head><title>{title}</title></head><body><Counter />{children}</body></html>;',
    ),
    'pages/post.md': '---\ntitle: Tea\n---\nSome *text*',
    ...pkg('kit', {
      'index.js': `${REACT} ${AWAKE} import Dep from 'dep'; export default () => h('p', null, useAwake(), h(Dep));`,
    }),
    ...pkg('kit/node_modules/dep', {'index.js': `${REACT} ${AWAKE} export default () => useAwake();`}),
    'pages/linked.jsx': page(island('<Kit />'), {top: `import Kit from 'kit';`}),
  });
  fs.cpSync(path.dirname(require.resolve('react')), path.join(site.root, 'kit/node_modules/react'), {
    recursive: true,
  });
  fs.mkdirSync(path.join(site.root, 'node_modules'));
  fs.symlinkSync('../kit', path.join(site.root, 'node_modules/kit'), 'junction');
  expect(await site.build(PAGES)).toBe('');

  const tab = await site.open();
  expect([await tab.count(), await tab.style('h1', 'color')]).toEqual(['Count 1', 'rgb(255, 0, 0)']);
  await tab.click('h1');
  await expect.poll(() => tab.title()).toBe('Two');
  expect(await (await site.open('bare.html')).count()).toBe('Count 1');
  const post = await site.open('post.html');
  expect([await post.count(), await post.title(), await post.textContent('em')]).toEqual([
    'Count 1',
    'Tea',
    'text',
  ]);
  await expect.poll((await site.open('linked.html')).text('p')).toBe('awakeawake');
});

test('templates have cache(), force-cache, server-only and the imports of Node', async ({site}) => {
  const asked = [];
  const server = http
    .createServer(({url}, response) => response.end(String(asked.push(url))))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  site.cleanups.push(() => server.close().closeAllConnections());
  const api = `http://127.0.0.1:${server.address().port}`;
  site.write({
    ...COUNTER,
    ...pkg('node_modules/db', {'index.js': `import 'server-only'; export const rows = 3;`}),
    'Counter.jsx': `import 'client-only'; ${COUNTER['Counter.jsx']}`,
    'native.mjs': 'export default import.meta.url;',
    'pages/[id].jsx': page('<Read id="a" /><Read id="a" /><Read id="b" /><Nav />', {
      top: `import {cache} from 'react'; export const getStaticPages = () => ['x', 'y'].map((id) => ({params: {id}}));
        const load = cache(async (id) => [id]); const first = new WeakSet();
        async function Read({id}) { const list = await load(id); return <b>{first.has(list) ? 'kept' : first.add(list) && 'new'}</b>; }
        const get = async (url, options) => (await fetch('${api}' + url, options)).text();
        const Nav = async () => <nav>{await get('/once', {cache: 'force-cache'})}<p hidden>{await get('/each')}</p></nav>;`,
    }),
    'pages/index.jsx': page(
      `<p>{rows} {String(url === import.meta.resolve('../native.mjs'))}</p>${island('<Counter />')}`,
      {
        top: `import 'server-only'; import {rows} from 'db'; ${USE_COUNTER}
        const {default: url} = await import(/* webpackIgnore: true */ '../native.mjs');`,
      },
    ),
  });
  expect(await site.build(PAGES)).toBe('');
  for (const name of ['x.html', 'y.html'])
    expect(site.read(name)).toContain('<b>new</b><b>kept</b><b>new</b><nav>1<');
  expect(asked.filter((url) => url === '/once')).toHaveLength(1);
  expect(asked.filter((url) => url === '/each').length).toBeGreaterThanOrEqual(2);
  expect(site.read().replaceAll('<!-- -->', '')).toContain('<p>3 true</p>');
});

test('code on the wrong side is an error', async ({site}) => {
  site.write({
    'db.js': `\nimport 'server-only'; export const key = 'k';`,
    'Key.jsx': `'use client'; import {key} from './db'; export default () => key;`,
    'width.js': `\n\nimport 'client-only'; export const width = 1;`,
    'Item.jsx': `'use client'; export default ({onPick}) => <p onClick={onPick} />;`,
    'pages/server.jsx': page('<Key />', {top: `import Key from '@/Key';`}),
    'pages/client.jsx': page('{width}', {top: `import {width} from '@/width';`}),
    'pages/unnamed.jsx': page('<Item onPick={() => {}} />', {top: `import Item from '@/Item';`}),
    'pages/[id].jsx': `'use client'; export const getStaticPages = () => []; export default () => <p />;`,
  });
  const errors = (await site.errors(PAGES)).replaceAll(/\s+│/g, '');
  expect(errors).toMatch(/db\.js:2:[^]*\(server-only-in-client\)/);
  expect(errors).toMatch(/width\.js:3:[^]*\(client-only-in-template\)/);
  expect(errors).toMatch(/\[id\]\.jsx:1[^]*\(page-is-client\)/);
  expect(errors).toContain('`onPick` of `<Item>`');
});
