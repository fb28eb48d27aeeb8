// Random trees of static parts, islands and providers, against the same tree in one plain React root.
import fc from 'fast-check';
import {expect} from 'vitest';
import {require} from '../support/config.js';
import {test} from '../support/site.js';
import {IMPORTS, page} from '../support/sources.js';
import {settings} from '../unit/generators/settings.js';

const TREES = 40;

const {node} = fc.letrec((tie) => ({
  children: fc.array(tie('node'), {maxLength: 3}),
  node: fc.oneof(
    {maxDepth: 4, depthSize: 'large'},
    fc.oneof(
      fc.constantFrom('text', ' a < b & "c" ', '</script>', 0, null),
      fc.record({kind: fc.constantFrom('Reader', 'ReaderModule', 'LateReader', 'ClientOnlyReader')}),
    ),
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constantFrom(
          'div',
          'Static',
          'Async',
          'Fragment',
          'Provider',
          'ProviderModule',
          'LateProvider',
          'Twice',
          'Reversed',
        ),
        children: tie('children'),
      }),
    },
  ),
}));

const CLIENT = `'use client';
import {Children, createContext, useContext, useEffect, useState} from 'react';
const Path = createContext('');
export function Provider({name, children}) {
  const [step, setStep] = useState(0);
  useEffect(() => { const next = () => setStep(window.step); addEventListener('step', next); return () => removeEventListener('step', next); }, []);
  return <Path.Provider value={useContext(Path) + '/' + name + step}>{children}</Path.Provider>;
}
export function Reader() {
  const [live, setLive] = useState('asleep');
  useEffect(() => setLive('awake'), []);
  return <output className={live}>{useContext(Path)}</output>;
}
export const Twice = ({children}) => <><div>{children}</div>{children}</>;
export const Reversed = ({children}) => Children.toArray(children).reverse();`;

/** Only the tag that stands for `<Module>` differs between the two renderings. */
const parts = (
  Module,
  isAsync,
) => `import {createElement, Fragment} from 'react'; import {Provider, Reader, Reversed, Twice} from './client';
const kinds = {
  Fragment, Provider, Reader, Reversed, Twice,
  Static: ({name, children}) => <section title={name} style={{color: 'red'}}><hr />{name}{children}</section>,
  Async: ${isAsync ? 'async ' : ''}({children}) => <aside>{children}</aside>,
  ReaderModule: () => <${Module} hydratable><Reader /></${Module}>,
  LateReader: () => <${Module} hydratable when="idle"><Reader /></${Module}>,
  ClientOnlyReader: () => <${Module} fallback={<output className="asleep" />}><Reader /></${Module}>,
  ProviderModule: ({name, children}) => <${Module} hydratable><Provider name={name}>{children}</Provider></${Module}>,
  LateProvider: ({name, children}) => <${Module} hydratable when="idle"><Provider name={name}>{children}</Provider></${Module}>,
};
export function toElement(node, name) {
  if (!node?.kind) return node;
  const children = (node.children ?? []).map((child, index) => toElement(child, name + index));
  return createElement(kinds[node.kind] ?? node.kind, /Provider|Static/.test(node.kind) ? {name} : null, ...children);
}`;

test('any tree of static parts, islands and providers behaves as it does in one React root', async ({
  site,
}) => {
  const trees = fc.sample(node, settings(TREES));
  const list = `{trees.map((tree, index) => <article key={index}>{toElement(tree, 'n')}</article>)}`;
  const top = (file) => `import trees from '@/trees.json'; import {toElement} from '@/${file}';`;
  site.write({
    'trees.json': JSON.stringify(trees),
    'client.jsx': CLIENT,
    'islands.jsx': `${IMPORTS} ${parts('Module', !require('react').version.startsWith('18.'))}`,
    'plain.jsx': `const Plain = ({children}) => <div>{children}</div>; ${parts('Plain', false)}`,
    'pages/islands.jsx': page(list, {top: top('islands')}),
    'pages/plain.jsx': page(`<Module>${list}</Module>`, {top: top('plain')}),
  });
  expect(await site.build({options: {pages: 'pages', useClient: true}})).toBe('');

  const tabs = [await site.open('plain.html'), await site.open('islands.html')];
  const markup = (tab) =>
    tab
      .locator('article')
      .evaluateAll((all) =>
        all.map(({innerHTML}) =>
          innerHTML.replace(/<!--.*?-->| data-island="\d+"/g, '').replaceAll('color: red;', 'color:red'),
        ),
      );
  for (const tab of tabs)
    await tab.waitForFunction(() => document.querySelector('article') && !document.querySelector('.asleep'));
  for (const step of [0, 1]) {
    for (const tab of tabs)
      await tab.evaluate((to) => ((window.step = to), dispatchEvent(new Event('step'))), step);
    await expect
      .poll(async () => (await markup(tabs[0])).join())
      .toMatch(new RegExp(`/n\\d*${step}</output>`));
    await expect.poll(() => markup(tabs[1])).toEqual(await markup(tabs[0]));
  }
});
