import {expect} from 'vitest';
import {bundler} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {BLUE, COUNTER, IMPORTS, island, page, RED, USE_COUNTER} from '../support/sources.js';
import {serve} from '../support/watch.js';

const THEME = `import {createContext, useContext, useEffect, useId, useState} from 'react';
export const Theme = createContext('plain');
export function Show({id}) {
  const [seen, setSeen] = useState();
  const own = useId();
  useEffect(() => setSeen(own), []);
  return <b id={id} data-own={own} data-live={seen}>{useContext(Theme)}</b>;
}
export function Switch({children}) {
  const [value, setValue] = useState('day');
  const [open, setOpen] = useState(true);
  const [live, setLive] = useState();
  useEffect(() => setLive(''), []);
  return <Theme.Provider value={value}>
    <button id="night" data-live={live} onClick={() => setValue('night')}>n</button><button id="fold" onClick={() => setOpen(!open)}>f</button>
    {open && <section>{children}</section>}
  </Theme.Provider>;
}`;
const FRAME = `${IMPORTS} import {Switch} from './theme';
export default ({children}) => <Module hydratable><Switch>{children}</Switch></Module>;`;
const USE_ALL = `import Frame from '@/Frame'; import {Show, Theme} from '@/theme'; ${USE_COUNTER}`;
const COMMON = {...COUNTER, 'theme.jsx': THEME, 'Frame.jsx': FRAME};
const pages = (options) => ({options: {pages: 'pages', ...options}});
const scriptsOf = (tab) =>
  tab.fetched.filter((url) => url.endsWith('.js')).map((url) => new URL(url).pathname.slice(1));

test('islands in captured content are part of the outer tree, and wake in their own time', async ({site}) => {
  const raw = `<div id="raw" style="color: blue !important" onclick="this.dataset.hits = +(this.dataset.hits ?? 0) + 1">raw</div>
<script>window.runs = (window.runs ?? 0) + 1</script>\n\n<my-tag class="a" @click="b">c</my-tag>`;
  site.write({
    ...COMMON,
    'Late.jsx': `export default () => 'LATE_CODE'.length;`,
    'pages/index.jsx': page(
      `<Frame><Article>
        <table><tbody><tr><td>${island('<Show id="eager" /><Counter />')}</td></tr></tbody></table>
        <div id="app"><Module hydratable onLoad={hydrate('app')}><Show id="hydrated" /></Module></div>
        <div id="other"><Module onLoad={render('other')}><Show id="rendered" /></Module></div>
        <Module fallback="wait"><Show id="client" /></Module>
        <Module onLoad={(word) => { document.title = word; }}>called</Module>
        ${island('<Show id="wide" /><Late />', 'when="(min-width: 900px)"')}
        ${island('<Counter id="touched" />', 'when="interaction"')}
      </Article></Frame>`,
      {
        top: `${USE_ALL} import Late from '@/Late'; const Article = ({children}) => <article><h1>{'SECRET'.length}</h1>{children}</article>;`,
      },
    ),
    'pages/self.jsx': page('<Box id="outer"><p><Box id="inner">text</Box></p></Box>', {
      top: `${USE_COUNTER} const Box = ({id, children}) => <Module hydratable as="span"><Counter id={id} />{children}</Module>;`,
    }),
    'pages/_layout.jsx': page('<Frame>{children}</Frame>', {top: USE_ALL, props: '{children}'}),
    'pages/raw.md': raw,
  });
  expect(await site.build(pages())).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
  expect(site.read()).toMatch(/id="eager"[^>]*>day<[^]*id="wide"[^>]*>day</);

  const tab = await site.open('index.html', {viewport: {width: 400, height: 600}});
  expect(await tab.count()).toBe('Count 1');
  await tab.click('#night');
  for (const id of ['eager', 'hydrated', 'rendered', 'client'])
    await expect.poll(tab.text(`#${id}`)).toBe('night');
  for (const id of ['#eager', '#hydrated'])
    expect(await tab.getAttribute(id, 'data-live')).toBe(await tab.getAttribute(id, 'data-own'));
  expect([await tab.title(), await tab.textContent('#wide'), await tab.textContent('#c')]).toEqual([
    'called',
    'day',
    'Count 1',
  ]);
  expect(scriptsOf(tab).filter((name) => site.read(name).includes('LATE_CODE'))).toEqual([]);
  await tab.click('#touched');
  await expect.poll(tab.text('#touched')).toBe('Count 1');
  await tab.click('#fold');
  await tab.click('#fold');
  expect([await tab.textContent('#wide'), await tab.count()]).toEqual(['day', 'Count 1']);
  await tab.setViewportSize({width: 1000, height: 600});
  await expect.poll(tab.text('#wide')).toBe('night');

  const nested = await site.open('self.html');
  expect([await nested.count('#inner'), await nested.count('#outer')]).toEqual(['Count 1', 'Count 1']);

  expect(site.read('raw.html')).toContain(raw.split('\n')[0]);
  const markdown = await site.open('raw.html');
  await markdown.waitForSelector('#night[data-live]');
  const markup = async () =>
    (await markdown.innerHTML('section')).replace(/<!--.*?-->| type="text\/plain"/g, '');
  const before = await markup();
  await markdown.click('#fold');
  await markdown.click('#fold');
  expect(await markup()).toBe(before);
  await markdown.click('#raw');
  expect([await markdown.getAttribute('#raw', 'data-hits'), await markdown.style('#raw', 'color')]).toEqual([
    '1',
    BLUE,
  ]);
  expect(await markdown.evaluate('window.runs')).toBe(1);
});

test('providers wrap every root, and render hooks follow each', async ({site}) => {
  const body = `<Show id="a" />${island('<Show id="b" /><Word />', 'when="idle"')}`;
  const top = `${USE_ALL} import Word from '@/Word';`;
  site.write({
    ...COMMON,
    'setup.js': `globalThis.word = 'set up';`,
    'Word.jsx': `const {word} = globalThis; export default () => <i>{word}</i>;`,
    'Client.jsx': `'use client'; import {Theme} from './theme'; export default (props) => <Theme.Provider {...props} />;`,
    'providers.jsx': `import './setup'; import Client from './Client';
      export default ({children, page}) => <Client value={page.url}><div className="app" onClick={() => alert()}>{children}</div></Client>;`,
    'hook.jsx': `export default () => { let wrapped = 0; return {wrap: (element) => (wrapped++, element), head: () => <meta name="wrapped" content={wrapped} />}; };`,
    'pages/lazy.jsx': page(body, {top, head: '<title>T</title>'}),
    'pages/eager.jsx': page(
      `<div id="app"><Module onLoad={render('app')}><Show id="b" /><Word /></Module></div>`,
      {top},
    ),
    'pages/still.jsx': page('{useContext(Theme)}', {top: `${top} import {useContext} from 'react';`}),
  });
  const integrations = [{name: 'count', render: './hook.jsx'}];
  expect(await site.build(pages({providers: './providers.jsx', useClient: true, integrations}))).toBe('');
  const meta = '<meta name="wrapped" content="1"/>';
  expect(site.read('still.html')).toBe(
    `<!DOCTYPE html><html><head><meta charSet="utf-8"/>${meta}</head><body><div class="app">/still.html</div></body></html>`,
  );
  expect(site.read('lazy.html')).toContain(`<title>T</title>${meta}${meta}</head>`);
  expect(site.read(/src="(.+?)"/.exec(site.read('lazy.html'))[1])).not.toContain('set up');
  for (const name of ['lazy.html', 'eager.html']) {
    const tab = await site.open(name);
    await expect.poll(tab.text('.app .app #b[data-live]')).toBe(`/${name}`);
    expect(await tab.textContent('i')).toBe('set up');
  }
});

test(`'use client' components are islands wherever they stand`, async ({site}) => {
  site.write({
    'theme.jsx': `// A comment may come first.\n"use client";\n${THEME}`,
    'Counter.jsx': `'use client';\n${COUNTER['Counter.jsx']}`,
    'Unused.jsx': `'use client'; export default () => 'UNUSED_CODE';`,
    'ui.jsx': `'use client'; import {Children, cloneElement, forwardRef, useEffect, useState} from 'react';
      export const size = 'large';
      export function Tabs({children}) {
        const [open, setOpen] = useState(0);
        const tabs = Children.toArray(children).filter((child) => child.type === Tabs.Tab);
        return <>{tabs.map(({props}, index) => <button key={index} id={props.label} onClick={() => setOpen(index)}>{props.label}</button>)}{tabs[open]}</>;
      }
      Tabs.Tab = ({children}) => <div id="panel">{children}</div>;
      export const Slot = forwardRef(({children}, _ref) => cloneElement(children, {onClick: () => { document.title = children.props.children; }}));
      export function Rows({since}) {
        const [count, setCount] = useState(1);
        useEffect(() => setCount(2), []);
        return Array.from({length: count}, (_, n) => <tr key={n} onClick={() => setCount(0)}><td>{since.getTime()}</td></tr>);
      }
      export function Dot() { const [r, setR] = useState(); useEffect(() => setR(5), []); return r ? <circle r={r} /> : <title>dot</title>; }`,
    'index.js': `export * from './ui'; export {default as Counter} from './Counter'; export {default as Unused} from './Unused';`,
    'node_modules/kit/package.json': '{"name": "kit", "main": "index.js"}',
    'node_modules/kit/index.js': `'use strict'; 'use client'; const React = require('react');
      Object.defineProperty(exports, '__esModule', {value: true}); exports.default = () => { const [text, setText] = React.useState('asleep'); React.useEffect(() => setText('awake'), []); return React.createElement('u', null, text); };`,
    'pages/index.jsx': page(
      `<Tabs><Tabs.Tab label="npm"><Counter start={2} /></Tabs.Tab><Yarn /></Tabs>
       <Switch><p>{size}: <Show id="in" /></p><Module hydratable><Show id="module" /></Module></Switch>
       <table><tbody><tr><td>first</td></tr><Rows since={new Date(7)} /><tr><td>last</td></tr></tbody></table>
       <svg><Dot /></svg><Slot><a id="slot">text</a></Slot>{early}<Later id="later" /><Kit />`,
      {
        top: `import {lazy} from 'react'; import Kit from 'kit'; import {Counter, Dot, Rows, size, Slot, Tabs} from '@/index'; import {Show, Switch} from '@/theme';
          const Yarn = () => <Tabs.Tab label="yarn"><i>{'SECRET'.length}</i></Tabs.Tab>;
          const early = <Counter id="early" />; const Later = lazy(() => import('@/Counter'));`,
      },
    ),
    'pages/still.jsx': page('{size}', {top: `import {size} from '@/index';`}),
  });
  expect(await site.build(pages())).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
  expect(site.read('still.html')).not.toMatch(/<script|<link/);

  const tab = await site.open();
  expect([await tab.count(), await tab.count('#early'), await tab.count('#later')]).toEqual([
    'Count 3',
    'Count 1',
    'Count 1',
  ]);
  await expect.poll(tab.text('u')).toBe('awake');
  await tab.click('#yarn');
  await expect.poll(tab.text('#panel')).toBe('6');
  await tab.click('#night[data-live]');
  await expect.poll(tab.text('section')).toBe('large: nightnight');
  await expect.poll(() => tab.locator('tbody > tr').allTextContents()).toEqual(['first', '7', '7', 'last']);
  await tab.click('tr:nth-child(2)');
  await expect.poll(() => tab.locator('tbody > tr').allTextContents()).toEqual(['first', 'last']);
  expect(await tab.locator('svg > circle').evaluate((node) => node.constructor.name)).toBe(
    'SVGCircleElement',
  );
  await tab.click('body > #slot');
  expect(await tab.title()).toBe('text');

  // Every chunk was asked for by the page itself, and none holds a component that the page does not render.
  const named = [...site.read().matchAll(/(?:src|href)="(.+?\.js)"/g)].map(([, name]) => name);
  expect(scriptsOf(tab).toSorted()).toEqual(named.toSorted());
  expect(named.filter((name) => site.read(name).includes('UNUSED_CODE'))).toEqual([]);
});

test('an island that wakes late loses no click, text or download', async ({site}) => {
  const form = (id, when) => island(`<Form id="${id}" />`, `when="${when}"`);
  site.write({
    ...COMMON,
    'Form.jsx': `import {useState} from 'react';
      export default function Form({id}) {
        const [state, setState] = useState({text: '', box: false, pick: 'a'});
        const set = (name, field) => ({target}) => setState((old) => ({...old, [name]: target[field]}));
        return <form id={id} onSubmit={(event) => { event.preventDefault(); document.title = state.text; }}>
          <input name="text" value={state.text} onChange={set('text', 'value')} /><input type="checkbox" checked={state.box} onChange={set('box', 'checked')} />
          <select value={state.pick} onChange={set('pick', 'value')}><option>a</option><option>b</option></select>
          <button>send</button><output>{Object.values(state).join()}</output></form>;
      }`,
    'pages/index.jsx': page(`${form('root', 'interaction')}<Frame>${form('nested', 'interaction')}</Frame>`, {
      top: `${USE_ALL} import Form from '@/Form';`,
    }),
    'pages/eager.jsx': page(form('eager', 'load'), {
      top: `import Form from '@/Form';`,
      foot: '<Scripts async />',
    }),
    'pages/far.jsx': page(
      `<div style={{height: 4000}} /><Module when="visible" style={{display: 'contents'}} fallback="wait"><Counter /></Module><hr />`,
      {top: USE_COUNTER},
    ),
  });
  expect(await site.build(pages())).toBe('');

  for (const id of ['root', 'nested']) {
    const tab = await site.open();
    await tab.waitForSelector('#night[data-live]');
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await tab.route('**/*.js', (route) => released.then(() => route.continue()));
    await tab.check(`#${id} [type=checkbox]`);
    await tab.selectOption(`#${id} select`, 'b');
    await tab.fill(`#${id} [name=text]`, 'te');
    await tab.keyboard.press('Enter');
    release();
    await expect.poll(() => tab.title()).toBe('te');
    await tab.keyboard.type('a');
    await expect.poll(tab.text(`#${id} output`)).toBe('tea,true,b');
  }

  const tab = await site.open('far.html');
  const farUrl = tab.url();
  await tab.route('**/*.js', async (route) => {
    await tab.fill('[name=text]', 'early');
    await route.continue();
  });
  await tab.goto(farUrl.replace('far', 'eager'));
  await expect.poll(tab.text('output')).toBe('early,false,a');

  await tab.unrouteAll();
  await tab.goto(farUrl);
  let requests = 0;
  await tab.route('**/*.js', (route) => (requests++ ? route.continue() : route.abort()));
  expect(await tab.textContent('[data-island]')).toBe('wait');
  await tab.locator('hr').scrollIntoViewIfNeeded();
  expect(await tab.count()).toBe('Count 1');
  expect(site.problems.splice(0)).toEqual([expect.stringContaining('ERR_FAILED')]);
});

test('what would be dead in the browser is reported with its line', async ({site}) => {
  const cases = {
    handler: ['<Counter />', /`onClick` never runs[^]*Counter\.jsx:6:/],
    second: [
      `<a onClick={() => go(1)} />{false && 1}`,
      /second\.jsx:5:/,
      `const unused = () => <a id="x" onClick={() => go(2)} />;`,
    ],
    stub: ['<button onClick={() => {}} />', /stub\.jsx:5:[^]*\(handler-dead\)/],
    given: ['<Button\nonClick={() => go()} />', /given\.jsx:6:1\b/, `import {Button} from 'kit';`],
    widget: [
      '<Button />\n<Menu />',
      /widget\.jsx:6:2\b[^]*\(widget-dead\)/,
      `import {Button, Menu} from 'kit';`,
    ],
    provider: [
      `<Theme.Provider value="red">\n${island('<Show />')}</Theme.Provider>`,
      /provider\.jsx:6:[^]*\(provider-lost\)/,
    ],
    props: [
      '<Labels><Tab label="a" /></Labels>',
      /props\.jsx:2:[^]*\(captured-props-read\)/,
      `const Tab = () => <p />; const First = ({of}) => of.props.label ?? ''; const Labels = ({children}) => ${island('<First of={children} />')};`,
    ],
    script: [
      '<Later><script src="/embed.js" /></Later>',
      /script\.jsx:2:[^]*\(captured-script-dead\)/,
      'const Later = ({children}) => <Module>{children}</Module>;',
    ],
    media: ['<Module when="(min-width: 600)">x</Module>', /media\.jsx:5:[^]*\(bad-media-query\)/],
    svg: ['<svg><Module>x</Module></svg>', /svg\.jsx:5:[^]*\(container-misplaced\)/],
    block: [`<p>${island('<h1>x</h1>', 'as="span"')}</p>`, /block\.jsx:5:[^]*\(container-misplaced\)/],
  };
  const quiet = `<Button /><p><button>${island('x')}</button></p><input value="" onChange={() => {}} /><Module fallback={<Counter />}>x</Module>
    <Module fallback={<a onClick={() => go()} />}>x</Module>{[<a onClick={() => go()} />].length}<Native /><Plain />
    <Theme.Provider value="red">${island('<Theme.Provider value="blue"><Show /></Theme.Provider>')}</Theme.Provider>
    <Module when="screen and (400px <= width < calc(50em + 1px)), not (hover)">{process.env.DEFINED}{typeof Buffer}</Module>`;
  site.write({
    ...COMMON,
    'node_modules/kit/package.json': '{"name": "kit", "main": "index.js"}',
    'node_modules/kit/index.js': `const {createElement: e} = require('react');
      exports.Button = ({onClick}) => e('button', {onClick: (event) => { onClick?.(event); }, onFocus: () => ripple()});
      exports.Native = () => e('button', {popoverTarget: 'menu', 'aria-haspopup': true, onClick: () => ripple()});
      exports.Menu = function Menu() { return e('button', {'aria-expanded': false, onClick: () => open()}); };`,
    'pages/quiet.jsx': page(quiet, {
      top: `${USE_ALL} import {Button, Native} from 'kit'; const Plain = ({onClick = () => {}}) => <button onClick={onClick} />;`,
    }),
  });
  for (const [name, [body, , top = '']] of Object.entries(cases))
    site.write({[`pages/${name}.jsx`]: page(body, {top: USE_ALL + top})});
  const plugins = [new bundler.DefinePlugin({'process.env.DEFINED': '"yes"'})];
  const errors = (await site.errors({...pages(), plugins})).split(/(?<=\([a-z-]+\))$/m);
  for (const [name, [, pattern]] of Object.entries(cases))
    expect(errors.filter((text) => text.includes(`${name}.html`))).toEqual([expect.stringMatching(pattern)]);
  expect(errors.filter((text) => text.includes('quiet.'))).toEqual([]);
});

test('a provider in the template is lost to an island that is not prerendered, if its code reads it', async ({
  site,
}) => {
  const top = `import {Currency, Lang, Own} from '@/money'; import {Price, Word} from '@/ui';`;
  const inEuros = (children, value = 'EUR') =>
    page(`<Currency value="${value}">\n<Module>${children}</Module></Currency>`, {top});
  site.write({
    'money.jsx': `import {createContext, useContext} from 'react';
      const Language = createContext('en'); const Money = createContext('USD');
      export const Currency = (props) => <Money.Provider {...props} />; export const useCurrency = () => useContext(Money);
      export const Lang = (props) => <Language.Provider {...props} />; export const useLanguage = () => useContext(Language);
      export const Own = ({children}) => <Currency value="GBP">{children}</Currency>;`,
    'ui/index.js': `export * from './Price'; export {default as Word} from './Word';`,
    'ui/Price.jsx': `import {useCurrency} from '../money'; export const Price = () => useCurrency();`,
    'ui/Word.jsx': `import {useLanguage} from '@/money'; export default () => useLanguage();`,
    'pages/lost.jsx': inEuros('<Price />'),
    'pages/fine-other.jsx': inEuros('<Word />'),
    'pages/fine-own.jsx': inEuros('<Own><Price /></Own>'),
    'pages/fine-same.jsx': inEuros('<Price />', 'USD'),
    'pages/fine-beside.jsx': page(
      '<Currency value="EUR"><Module><Word /></Module></Currency><Module><Price /></Module>',
      {top},
    ),
  });
  const errors = await site.errors(pages({incremental: true}));
  expect(errors).toMatch(/lost\.jsx:6:2[^]*\(provider-lost\)/);
  expect(errors).not.toContain('fine-');
  site.write({'ui/Price.jsx': 'export const Price = () => 10;'});
  await site.build(pages({incremental: true}));
});

test(`what a 'use client' component cannot take is an error`, async ({site}) => {
  const top = `import Box from '@/Box';`;
  site.write({
    'Box.jsx': `'use client'; export default function Box({children}) { return children; }`,
    'pages/fn.jsx': page('<Box id="a" /><Box\n  onSave={() => {}} />', {top}),
    'pages/url.jsx': page('<Box><Box links={[new URL("https://site.example")]} /></Box>', {top}),
    'pages/whole.jsx': `${top} export default () => <html><Box><body /></Box></html>;`,
    'Layout.jsx': `'use client'; export default () => <html><body /></html>;`,
    'pages/layout.jsx': `import Layout from '@/Layout'; export default () => <><Layout /><p /></>;`,
  });
  const errors = (await site.errors(pages({useClient: true}))).replaceAll(/\s+│/g, '');
  expect(errors).toMatch(
    reported('client-prop-cannot-travel', /`onSave` of `<Box>` is a function[^]*fn\.jsx:6:3/),
  );
  expect(errors).toMatch(
    reported('client-prop-cannot-travel', /`links\[0\]` of `<Box>` is an instance of URL[^]*url\.jsx:5:/),
  );
  expect(errors).toMatch(reported('island-holds-document', /layout\.html[^]*holds the page's `<html>`/));
});

test('Fast Refresh and CSS edits keep the state of nested islands', async ({site}) => {
  const counter = (word) => COUNTER['Counter.jsx'].replace('>Count', `>${word}`);
  const part = (word) => `${IMPORTS} ${USE_COUNTER} import './part.css';
    export default () => ${island(`<Counter /><i>${word}</i>`, 'when="idle"')};`;
  site.write({
    ...COMMON,
    'Client.jsx': `'use client'; ${counter('Count')}`,
    'providers.jsx': 'export default function Providers({children}) { return children; }',
    'part.css': 'i { color: blue }',
    'Part.jsx': part('one'),
    'pages/index.jsx': page('<Frame><Part /><Client id="client" /></Frame>', {
      top: `${USE_ALL} import {lazy} from 'react'; import Client from '@/Client'; const Part = lazy(() => import('@/Part'));`,
    }),
  });
  const tab = await site.tab(
    await serve(site, {...pages({useClient: true, providers: './providers.jsx'}), refresh: true}),
  );
  expect([await tab.count(), await tab.count('#client')]).toEqual(['Count 1', 'Count 1']);
  site.write({'Counter.jsx': counter('Total'), 'Client.jsx': `'use client'; ${counter('Sum')}`});
  await expect.poll(tab.text('section')).toBe('Total 1oneSum 1');
  site.write({'Part.jsx': part('two'), 'part.css': 'i { color: red }'});
  await expect.poll(tab.text('section')).toBe('Total 1twoSum 1');
  await expect.poll(() => tab.style('i', 'color')).toBe(RED);
  expect(await tab.textContent('section')).toBe('Total 1twoSum 1');
});
