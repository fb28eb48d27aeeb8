// What a template hands to an island: children, promises and components.
import {describe, expect} from 'vitest';
import {require} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER, island, page} from '../support/sources.js';

const React = require('react');
const pages = (options) => ({
  options: {pages: 'pages', ...options},
  optimization: {splitChunks: {chunks: 'all'}},
});
const count = (text, part) => text.split(part).length - 1;

const UI = `'use client';
import * as React from 'react';
const {Children, cloneElement, Component, createContext, isValidElement, useContext, useEffect, useId, useState} = React;
const useLive = () => { const [live, setLive] = useState(); useEffect(() => setLive(''), []); return live; };
const textOf = (node) => Children.toArray(node).map((child) => (isValidElement(child) ? textOf(child.props.children) : child)).join('');
const Mode = createContext('none');
export function Theme({children}) {
  const [mode, setMode] = useState('day');
  const [open, setOpen] = useState(true);
  return <Mode.Provider value={mode}><button id="night" data-live={useLive()} onClick={() => setMode(mode + '!')} /><button id="fold" onClick={() => setOpen(!open)} />
    <main onClick={() => { document.title += 'outer'; }}>{open && children}</main></Mode.Provider>;
}
export function Copy({children}) {
  const [text, setText] = useState();
  return <>{children}<button id="copy" data-live={useLive()} onClick={() => setText(children.props.children.props.className + ' ' + textOf(children))} /><output>{text}</output></>;
}
export const Each = ({children}) => Children.map(children, (child, index) => cloneElement(child, {className: child.props.className + index, onClick: () => { document.title = index; }}));
export const Whole = ({children}) => cloneElement(children, {title: 'whole'});
export function Later({children}) { const [open, setOpen] = useState(false); return <><button id="more" data-live={useLive()} onClick={() => setOpen(true)} />{open && children}</>; }
export function Late() {
  const [clicks, setClicks] = useState(0);
  const [seen, setSeen] = useState();
  const id = useId();
  useEffect(() => { setSeen(id); return () => { window.left = true; }; }, []);
  if (clicks > 1) throw new Error('twice');
  return <button id="late" name={id} data-seen={seen} onClick={() => setClicks(clicks + 1)}>{useContext(Mode)} {clicks}</button>;
}
export class Guard extends Component { state = {}; static getDerivedStateFromError = ({message}) => ({message}); render() { return this.state.message ?? this.props.children; } }
export const Item = ({icon: Icon, rows}) => <div><Icon />{rows.map(({Cell}) => <Cell key="a" id="cell" />)}<u>{String(Icon === rows[0].Cell)}</u></div>;
export function Awaited({data}) {
  const [then, setThen] = useState();
  useEffect(() => void data.then(({day}) => setThen(day.getTime())), []);
  return <><s>{then}</s>{React['use']?.(data).note}</>;
}`;
const top = `import {Awaited, Copy, Each, Guard, Item, Late, Later, Theme, Whole} from '@/ui'; import Counter from '@/Counter';`;
const FILES = {'ui.jsx': UI, 'Counter.jsx': `'use client'; ${COUNTER['Counter.jsx']}`};

const section = (n) => `## Part ${n}

&amp; some *words* with a [link](#part-${n}) and \`code\`, long enough to be a paragraph of a post.

| a | b |
| :- | - |
| 1 | 2 |

- [x] done

`;
const RAW = `<div hidden="until-found" tabindex="0" style="color: red" onclick="go()"><svg viewBox="0 0 1 1"><use xlink:href="#part-1" stroke-width="2"/></svg>
<details open="open"><summary>s</summary></details><my-tag class="a"><b>light</b></my-tag><select><option selected>o</option></select>
<textarea>t</textarea><noscript><i>n</i></noscript><pre>\n\n<b>p</b></pre><img src="data:,"><style>q>a{color:red}</style></div>`;
const POST = `${Array.from({length: 100}, (_, n) => section(n)).join('\n')}\n${RAW.replace('\n\n', '&#10;&#10;')}\n`;

test('children are real elements, and what an island shows is in the page once', async ({site}) => {
  const layout = (body) => page(body, {top, props: '{children}'});
  site.write({
    ...FILES,
    'pages/index.jsx': page(
      `<Copy><pre><code className="sh">npm <b>install</b></code></pre></Copy><Each><Pair /></Each><Whole><Pair name="whole" /></Whole>
       <Later><p id="hidden"><b>install</b> <a href="/gone.html">x</a><svg><a xlinkHref="/lost.svg#a" /></svg></p></Later><a href="#hidden" />`,
      {
        top: `${top} const Pair = ({name = 'each'}) => <><p className={name}>{'first of ' + name}</p><p className={name}>second</p></>;`,
      },
    ),
    'pages/bare/_layout.jsx': layout('<Counter />{children}'),
    'pages/bare/post.md': POST,
    'pages/themed/_layout.jsx': layout('<Theme><Counter />{children}</Theme>'),
    'pages/themed/post.md': POST,
    'pages/early.jsx': page('<Box><i>first of all</i><Two /></Box>', {
      top: `import {Children} from 'react'; const Two = () => <><b>one</b><b>two</b></>;
        const Box = ({children}) => <Module hydratable>{children}<u>{Children.count(children)}</u></Module>;`,
      head: '<Scripts />',
      foot: '',
    }),
  });
  const warnings = await site.build(pages({checkLinks: 'warn'}));
  expect(warnings.match(/\/\w+\.(html|svg)(?=\S* leads)|names no/g)).toEqual(['/gone.html', '/lost.svg']);
  expect(['first of each', 'first of whole', 'npm '].map((text) => count(site.read(), text))).toEqual([
    1, 1, 1,
  ]);
  expect(site.read('themed/post.html').length / site.read('bare/post.html').length).toBeLessThan(1.05);

  const tab = await site.open();
  await tab.click('#copy[data-live]');
  await expect.poll(tab.text('output')).toBe('sh npm install');
  await tab.click('.each1');
  expect([await tab.title(), await tab.locator('.whole[title=whole]').count()]).toEqual(['1', 2]);
  await tab.click('#more[data-live]');
  await expect.poll(tab.text('#hidden')).toBe('install x');

  // Another script changes the content before the island's code has come.
  const post = await site.open('early.html');
  expect(await post.textContent('[data-island]')).toBe('first of allonetwo3');
  await post.addInitScript(() =>
    document.addEventListener(
      'readystatechange',
      () => (window.added ??= document.querySelector('h2').appendChild(document.createElement('kbd'))),
    ),
  );
  await post.goto(post.url().replace('early', 'themed/post'));
  expect([await post.count(), await post.evaluate('added.isConnected')]).toEqual(['Count 1', true]);
  const outline = () =>
    post
      .locator('main *:not(#c)')
      .evaluateAll((all) =>
        all.map((node) =>
          [
            node.nodeName,
            node.textContent,
            node.style.cssText,
            ...node.getAttributeNames().toSorted(),
          ].join(),
        ),
      );
  const before = await outline();
  await post.click('#fold');
  await post.click('#fold');
  expect(await outline()).toEqual(before);
});

test('a nested island that waits is hydrated, whatever has happened around it', async ({site}) => {
  const late = island('<Late />{note}', 'when="(min-width: 900px)"');
  site.write({
    ...FILES,
    'pages/index.jsx': page(`<Theme><Guard>${late}</Guard></Theme>`, {
      top,
      locals: 'const note = <p>shown once</p>;',
    }),
  });
  expect(await site.build(pages())).toBe('');
  expect(count(site.read(), 'shown once')).toBe(1);
  const wake = async () => {
    const tab = await site.open('index.html', {viewport: {width: 400, height: 600}});
    await tab.evaluate(() => (window.first = document.querySelector('#late')));
    await tab.click('#night[data-live]');
    await tab.setViewportSize({width: 1000, height: 600});
    await expect.poll(tab.text('#late[data-seen]')).toBe('day! 0');
    return tab;
  };

  const tab = await wake();
  expect(await tab.evaluate('[first.isConnected, first.name === first.dataset.seen]')).toEqual([true, true]);
  await tab.click('#late');
  await tab.click('#night');
  await expect.poll(tab.text('#late')).toBe('day!! 1');
  expect(await tab.title()).toBe('outer');
  await tab.click('#fold');
  await tab.waitForFunction('window.left');
  await tab.click('#fold');
  await expect.poll(tab.text('main')).toBe('day!! 0shown once');

  const failing = await wake();
  await failing.dblclick('#late');
  await expect.poll(failing.text('main')).toBe('twice');
  expect(site.problems.splice(0).filter((text) => !/twice|The above error/.test(text))).toEqual([]);
});

test('a client component and a promise may be props of a client component', async ({site}) => {
  site.write({
    ...FILES,
    'pages/index.jsx': page(`<Item icon={Counter} rows={[{Cell: Counter}]} /><Awaited data={load()} />`, {
      top: `${top} const load = () => new Promise((done) => setTimeout(done, 5, {day: new Date(7), note: <p><Counter id="inside" /></p>}));`,
    }),
    'bad/secret.jsx': page(`<Awaited data={Promise.resolve({passwordHash: 'abcdefgh12345678'})} />`, {top}),
    'bad/rejected.jsx': page(`<Awaited data={load()} />`, {
      top: `${top} const load = async () => { throw new Error('no stock'); };`,
    }),
    'bad/server.jsx': page('<Item icon={Plain} rows={[]} />', {top: `${top} const Plain = () => null;`}),
  });
  expect(await site.build(pages())).toBe('');
  const tab = await site.open();
  expect([await tab.count(), await tab.count('#cell'), await tab.textContent('u')]).toEqual([
    'Count 1',
    'Count 1',
    'true',
  ]);
  await expect.poll(tab.text('s')).toBe('7');
  if (React.use) expect(await tab.count('#inside')).toBe('Count 1');

  const errors = await site.errors(pages({pages: 'bad'}));
  expect(errors).toMatch(/secret\.jsx:5:[^]*\(secret-captured\)/);
  expect(errors).toMatch(/server\.jsx:5:[^]*\(client-prop-cannot-travel\)/);
  expect(errors).toMatch(reported('template-threw', /rejected\.html[^]*no stock/));
});

describe.skipIf(!React.ViewTransition)('what React 19 hoists and defers', () => {
  test('stylesheets keep their precedence, and boundaries are plain HTML', async ({site}) => {
    const style = (name) => `<style href="${name}" precedence="parts">{'.${name}{top:0}'}</style>`;
    const link = (name, precedence) =>
      `<link rel="stylesheet" href="/${name}.css" precedence="${precedence}" />`;
    const deferred = (children = '') =>
      `<Suspense fallback={<Suspense>Loading</Suspense>}><ViewTransition><img src="/a.svg" /></ViewTransition>${children}</Suspense>`;
    site.write({
      'pages/sheets.jsx': page(
        style('a') +
          island(
            link('widget', 'base') + link('theme', 'other') + link('new', 'new') + style('a') + style('b'),
          ) +
          island(style('b') + style('c')),
        {head: `<link rel="stylesheet" href="/own.css" />${link('reset', 'base')}${link('theme', 'theme')}`},
      ),
      'pages/boundaries.jsx': page(
        `${deferred(deferred('<b />'))}<table><tbody><Suspense fallback="Loading"><tr><td><ViewTransition><img src="/a.svg" /></ViewTransition></td></tr></Suspense></tbody></table><hr />`,
        {top: `import {Suspense, ViewTransition} from 'react';`},
      ),
      'pages/island.jsx': page(island(deferred()), {top: `import {Suspense, ViewTransition} from 'react';`}),
    });
    expect(await site.build(pages({sources: false}))).toBe('');
    expect(
      site
        .read('sheets.html')
        .split('<body>')[0]
        .match(/\w+(?=\.css|\{top)/g)
        .join(),
    ).toBe('reset,widget,theme,a,b,c,new,own');
    const body = (name) => /<body>(.*)<\/body>/.exec(site.read(name))[1].replace(/<img.*?>/g, '@');
    expect(body('boundaries.html')).toBe(
      '<!--$-->@<!--$-->@<b></b><!--/$--><!--/$--><table><tbody><!--$--><tr><td>@</td></tr><!--/$--></tbody></table><hr/>',
    );
    expect(body('island.html')).toContain('<div data-island="0"><!--$-->@<!--/$--></div>');
  });
});
