import {expect} from 'vitest';
import {bundler} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, hydrated, IMPORTS, island, page, RED, USE_COUNTER} from '../support/sources.js';
import {watch} from '../support/watch.js';

const LIVE = `import {useEffect, useId, useState} from 'react';
function Field({name}) {
  const id = useId();
  const [seen, setSeen] = useState();
  useEffect(() => setSeen(id), []);
  return <input name={name} id={id} data-seen={seen} />;
}`;

test('islands stand in layouts, loops, packages and each other', async ({site}) => {
  site.write({
    ...COUNTER,
    'node_modules/esm-kit/package.json': '{"name": "esm-kit", "type": "module", "exports": "./index.js"}',
    'node_modules/esm-kit/index.js': `import {jsx as e} from 'react/jsx-runtime'; import {Module as M} from 'jsx-page-loader/injectors';
      export const Esm = ({word}) => e('p', {title: 'SECRET'.length, children: e(M, {as: 'b', id: 'esm', children: word})});`,
    'node_modules/cjs-kit/index.js': `'use strict'; Object.defineProperty(exports, '__esModule', {value: true});
      var _react = require('react'); var _injectors = require('jsx-page-loader/injectors');
      exports.Cjs = ({word}) => 'SECRET' && (0, _react.createElement)(_injectors.Module, {id: 'cjs'}, word);`,
    'Inner.jsx': `${IMPORTS} ${USE_COUNTER} export default ({start}) => <>${island('<Counter id="inner" start={start} />')}<Module fallback="wait"><Counter id="late" /></Module></>;`,
    'page.jsx': page(
      `<Esm word="one" /><Cjs word="two" />{[1, 2].map((n) => ${island(`<Counter id={'n' + n} start={n} />`, 'key={n}')})}
       ${island(`<Inner start={7} />${island('<Counter id="nested" />')}`)}{false && <Module onLoad={() => { throw new Error('ran'); }} />}`,
      {
        top: `${USE_COUNTER} import Inner from './Inner'; import {Esm} from 'esm-kit'; import {Cjs} from 'cjs-kit';`,
      },
    ),
  });
  expect(await site.build()).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
  const tab = await site.open();
  const counts = [];
  for (const id of ['n1', 'n2', 'inner', 'late', 'nested']) counts.push(await tab.count(`#${id}`));
  expect(counts).toEqual(['Count 2', 'Count 3', 'Count 8', 'Count 1', 'Count 1']);
  expect([await tab.textContent('b#esm'), await tab.textContent('#cjs')]).toEqual(['one', 'two']);
});

test('captured values survive, stay text, and bring no unused field', async ({site}) => {
  const locals = `const same = {}; const all = {none: undefined, nan: NaN, big: 2n, day: new Date(5), map: new Map([[same, new Set([same])]]), text: '</script><!--$&'};
    const rows = [{name: 'a', key: 'SECRET'}, {name: 'b', key: 'SECRET'}]; const user = new (class { hash = 'SECRET'; get city() { return 'Oslo'; } })();
    const describe = () => user && user.city;`;
  const top = `const show = ({none, nan, big, day, map, text}) => [none, nan, typeof big, day.getTime(), [...map].every(([key, set]) => set.has(key)), text].map(String).join();
    class Card extends Component { render() { return <Module as="h1">{this.props.title}</Module>; } }`;
  site.write({
    'page.jsx': page(
      `<Card title="T" other="SECRET" /><Module as="p">{show(all)} {rows.map((row) => row.name)} {describe()}</Module>`,
      {
        locals,
        top: `import {Component} from 'react'; ${top}`,
      },
    ),
  });
  await site.build();
  expect(site.filesWith('SECRET')).toEqual([]);
  const tab = await site.open();
  await expect.poll(tab.text('p')).toBe('undefined,NaN,bigint,5,true,</script><!--$& ab Oslo');
  expect(await tab.textContent('h1')).toBe('T');
});

test('captured elements arrive as their HTML, with no wrapper', async ({site}) => {
  const top = `import {useState} from 'react';
    const Row = () => <tr className="row" style={{color: 'red'}} data-n="1" hidden={false}><td>{'SECRET'.length}</td></tr>;
    function Fold({rows, children}) { const [open, setOpen] = useState(true);
      return <><button onClick={() => setOpen(!open)} />{open && <><table><tbody>{rows}</tbody></table><div id="rest">{children}</div></>}</>; }
    const Panel = ({rows, children}) => ${island('<Fold rows={rows}>{children}</Fold>')};`;
  const body = `<Panel rows={[<Row key="a" />]}>text <><label htmlFor="x">L</label> &amp; <input id="x" defaultValue="v" disabled /></><svg viewBox="0 0 1 1"><path d="M0 0" /></svg></Panel>`;
  await site.write({'page.jsx': page(body, {top})}).build();
  expect(site.filesWith('SECRET')).toEqual([]);
  const tab = await site.open();
  await tab.waitForLoadState('networkidle');
  await tab.click('button');
  await tab.waitForSelector('table', {state: 'detached'});
  await tab.click('button');
  expect(await tab.style('tbody > tr.row[data-n]', 'color')).toBe(RED);
  expect(
    await tab
      .locator('#rest > label[for=x], #rest > input[disabled][value=v], #rest > svg[viewBox] > path')
      .count(),
  ).toBe(3);
  expect(await tab.textContent('#rest')).toBe('text L & ');
});

test('useId matches and is unique under every kind of onLoad, and hoisted tags go to the head', async ({
  site,
}) => {
  const own = `<div id="own"><Module hydratable onLoad={(child) => hydrateRoot(document.getElementById('own'), child)}><Field name="own" /></Module></div>`;
  const later = `<div id="later"><Module hydratable onLoad={(child) => setTimeout(() => hydrate('later')(child))}><Field name="later" /></Module></div>`;
  const hoisting = island('<Field name="a" /><Field name="b" /><meta name="from" content="island" />');
  site.write({
    'page.jsx': page(
      `<Field name="shell" />${own}${later}${hydrated('<Field name="plain" />')}${hoisting}${hoisting}`,
      {
        top: `import {hydrateRoot} from 'react-dom/client'; ${LIVE}`,
      },
    ),
  });
  await site.build();
  expect(
    site
      .read()
      .split('</head>')
      .map((part) => part.match(/name="from"/g)?.length),
  ).toEqual([1, undefined]);
  const tab = await site.open();
  await expect.poll(() => tab.locator('input[data-seen]').count()).toBe(7);
  const fields = await tab
    .locator('input')
    .evaluateAll((all) => all.map(({id, dataset}) => [id, dataset.seen ?? id]));
  expect(fields.filter(([id, seen]) => id !== seen)).toEqual([]);
  expect(new Set(fields.map(([id]) => id)).size).toBe(8);
});

test('a lazy island waits with its code and React, and is styled meanwhile', async ({site}) => {
  site.write({
    'Counter.jsx': `import './a.css'; ${COUNTER['Counter.jsx']}`,
    'a.css': 'button { color: red }',
    'page.jsx': page(
      `<Module as="aside" className="side" when="(min-width: 900px)" fallback="narrow"><Counter id="wide" /></Module><div style={{height: 4000}} />
       ${island('<Counter />', 'when="visible"')}<div style={{height: 4000}} />
       <div id="end"><Module hydratable when="visible" onLoad={hydrate('end')}><Counter id="last" /></Module></div>`,
      {top: USE_COUNTER},
    ),
  });
  await site.build();
  const tab = await site.open('index.html', {viewport: {width: 400, height: 600}});
  await tab.waitForLoadState('networkidle');
  expect(tab.fetched.filter((url) => url.endsWith('.js'))).toHaveLength(1);
  expect(site.read('index.js')).not.toContain('useState');
  expect([await tab.style('#c', 'color'), await tab.textContent('aside.side')]).toEqual([RED, 'narrow']);

  await tab.locator('#c').scrollIntoViewIfNeeded();
  expect(await tab.count()).toBe('Count 1');
  expect(await tab.getAttribute('#last', 'data-live')).toBeNull();
  await tab.locator('#last').scrollIntoViewIfNeeded();
  expect(await tab.count('#last')).toBe('Count 1');
  await tab.setViewportSize({width: 1000, height: 600});
  expect(await tab.count('#wide')).toBe('Count 1');
});

test.for([[{}], [{options: {pages: 'pages'}}]])(
  'eager and lazy islands share top-level state, and one that throws stops no other: %j',
  async ([config], {site}) => {
    const source = page(
      `<Module onLoad={() => { throw new Error('broken'); }} /><Module onLoad={note}>eager</Module>
     <Module when="idle" onLoad={(word) => { note(word); document.title = seen.join() + heavy; }}>idle</Module>`,
      {top: `import heavy from '@/heavy'; const seen = []; const note = (word) => seen.push(word);`},
    );
    await site
      .write({'heavy.js': `export default '+HEAVY';`, 'page.jsx': source, 'pages/index.jsx': source})
      .build(config);
    await expect.poll((await site.open()).text('title')).toBe('eager,idle+HEAVY');
    expect(site.read(/src="(.+?)"/.exec(site.read())[1])).not.toContain('+HEAVY');
    expect(site.problems.splice(0)).toEqual(['broken']);
  },
);

test('a component library and CSS-in-JS hydrate in an island', async ({site}) => {
  const top = `import * as Tabs from '@radix-ui/react-tabs'; import styled from '@emotion/styled'; import {ThemeProvider} from '@emotion/react';
    const Panel = styled(Tabs.Content)(({theme}) => ({color: theme.ink}));`;
  const tabs = `<ThemeProvider theme={{ink}}><Tabs.Root defaultValue="a"><Tabs.List>{names.map((name) => <Tabs.Trigger key={name} value={name}>{name}</Tabs.Trigger>)}</Tabs.List>
    {names.map((name) => <Panel key={name} value={name}>Panel {name}</Panel>)}</Tabs.Root></ThemeProvider>`;
  await site
    .write({
      'page.jsx': page(island('<hr />') + island(tabs), {
        top,
        locals: `const names = ['a', 'b']; const ink = 'red';`,
      }),
    })
    .build();
  const shown = '[role=tabpanel]:not([hidden])';
  expect(await (await site.open('index.html', {javaScriptEnabled: false})).style(shown, 'color')).toBe(RED);
  const tab = await site.open();
  await tab.waitForLoadState('networkidle');
  await tab.click('[role=tab]:last-child');
  await expect.poll(tab.text(shown)).toBe('Panel b');
  expect(await tab.style(shown, 'color')).toBe(RED);
  expect(await tab.getAttribute('[role=tab]:last-child', 'aria-controls')).toBe(
    await tab.getAttribute(shown, 'id'),
  );
});

test("captured children see the template's providers", async ({site}) => {
  site.write({
    'page.jsx': page(`<Lang.Provider value="fr"><Box><Text /></Box></Lang.Provider>`, {
      top: `import {createContext, useContext} from 'react';
        const Lang = createContext('default');
        const Text = () => <p>{useContext(Lang)}</p>;
        const Box = ({children}) => <Module hydratable>{children}</Module>;`,
    }),
  });
  await site.build();
  expect(site.read()).toContain('<p>fr</p>');
});

test('captured SVG elements keep their names', async ({site}) => {
  site.write({
    'page.jsx': page(`<Zoom><linearGradient id="g" /></Zoom>`, {
      top: `const Zoom = ({children}) => <Module><svg>{children}</svg></Module>;`,
    }),
  });
  await site.build();
  const node = (await site.open()).locator('#g');
  expect(await node.evaluate((each) => each.constructor.name)).toBe('SVGLinearGradientElement');
});

test('an island in an SVG keeps its title', async ({site}) => {
  site.write({
    'page.jsx': page(`<svg><Module as="g" hydratable><title>Tip</title><circle r="3" /></Module></svg>`),
  });
  await site.build();
  expect(site.read()).toContain('<title>Tip</title><circle');
});

test('a computed import() works on both sides', async ({site}) => {
  const load = 'const load = (lang) => import(`./locales/${lang}.json`).then((file) => file.default.hi);';
  site.write({
    'locales/en.json': '{"hi": "Hello"}',
    'locales/fr.json': '{"hi": "Salut"}',
    'lazy.js': 'export default "!";',
    'page.jsx': page(
      `<h1>{text}</h1><Module onLoad={() => load('fr').then((hi) => document.body.append(hi))} />`,
      {
        top: `${load} const text = (await load('en')) + (await import(/* webpackMode: "lazy" */ './lazy.js')).default;`,
      },
    ),
  });
  await site.build();
  await expect.poll((await site.open()).text('body')).toMatch(/^Hello!.*Salut$/);
});

test('an eager island runs where Module Federation shares React', async ({site}) => {
  const Federation = bundler.container.ModuleFederationPluginV1 ?? bundler.container.ModuleFederationPlugin;
  const shared = {react: {singleton: true, requiredVersion: false}};
  site.write({...COUNTER, 'page.jsx': page(island('<Counter />'), {top: USE_COUNTER})});
  expect(await site.build({plugins: [new Federation({name: 'shop', shared})]})).toBe('');
  expect(await (await site.open()).count()).toBe('Count 1');
});

test('a module script finds its chunks, whichever script comes last', async ({site}) => {
  site.write({
    'app.js': `import('./late.js');`,
    'late.js': `document.title = 'late';`,
    'dist/vendor/deep/other.js': '',
    'page.jsx': page('<script type="module" src="./app.js" /><script src="/vendor/deep/other.js" />'),
  });
  await site.build({output: {filename: 'js/[name].js'}});
  await expect.poll((await site.open()).text('title')).toBe('late');
});

test("a template's timers stop when it is built again", async ({site}) => {
  const source = (version) =>
    page('{ticks}', {
      top: `const tick = () => globalThis.ticks?.add(${version}); setInterval(tick, 1);
        (function again() { tick(); setTimeout(again, 1); })();`,
      locals: `globalThis.ticks = new Set(); while (globalThis.ticks.size < 1) await new Promise((done) => setTimeout(done, 20));
        const ticks = [...globalThis.ticks].join();`,
    }).replace('default function', 'default async function');
  const session = await watch(site.write({'page.jsx': source(1)}));
  await session.after(() => site.write({'page.jsx': source(2)}));
  expect(site.read()).toContain('<body>2<');
});
