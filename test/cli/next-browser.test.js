// What a Next app leaves to the browser, and apps for older versions of Next.
import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {serveFolder} from '../support/browser.js';
import {test} from '../support/site.js';
import {edit, serve, start, succeed} from './commands.js';

const MODULES = path.join(import.meta.dirname, '../../node_modules');
const LAYOUT = 'export default ({children}) => <html lang="en"><body>{children}</body></html>;';

/** A client component with a button, which runs `statement` as it renders once that is clicked. */
const onClick = (statement) => `'use client';
import {use, useEffect, useState} from 'react';
const never = new Promise(() => {});
export default function Button() {
  const [state, setState] = useState();
  useEffect(() => setState('live'), []);
  if (state === 'clicked') ${statement};
  return <button id={state} onClick={() => setState('clicked')}>Go</button>;
}`;

test('boundaries work in the browser, and the types pass without Next', async ({site}) => {
  site.dist = path.join(site.root, 'out');
  site.write({
    'next.config.js': `module.exports = {images: {loader: 'custom', loaderFile: './loader.js'}, compiler: {removeConsole: {exclude: ['warn', 'error']}}};`,
    'loader.js': `'use client';\nexport default ({src, width}) => \`https://cdn.example\${src}?w=\${width}\`;`,
    'site.config.js': 'export default {csp: true};',
    'tsconfig.json': JSON.stringify({
      compilerOptions: {strict: true, noEmit: true, jsx: 'preserve', module: 'preserve', types: []},
      include: ['next-env.d.ts', 'app/**/*.tsx'],
    }),
    'app/layout.tsx': `import type {Metadata} from 'next';
export const metadata: Metadata = {title: 'Tea'};
export default ({children}: LayoutProps<'/'>) => <html lang="en"><body>{children}</body></html>;`,
    'app/[id]/page.tsx': `import Image from 'next/image';
import Link from 'next/link';
import {Suspense} from 'react';
export const generateStaticParams = () => [{id: 'red'}];
export default async function Pot({params}: PageProps<'/[id]'>) {
  // @ts-expect-error The route has no such parameter.
  const {id, size} = await params;
  return <Suspense><Link href="/wait" legacyBehavior><b>{id}</b></Link><Image src="/a.png" alt="" fill /></Suspense>;
}`,
    'app/page.jsx': 'export default () => null;',
    'app/global-error.jsx': `'use client';\nexport default ({error}) => <html><body><h1>{error.message}</h1></body></html>;`,
    'app/spill/Button.jsx': onClick(`throw new Error('Spilt')`),
    'app/spill/page.jsx': `import Button from './Button';\nexport default () => <><h1>Full</h1><Button /></>;`,
    'app/wait/loading.jsx': 'export default () => <h1>Loading</h1>;',
    'app/wait/page.jsx': onClick('use(never)'),
    'app/find/Query.jsx': `'use client';
import {useSearchParams} from 'next/navigation';
import {debug, isStrict} from 'old';
import {isNode} from 'sniff';
export default function Query() {
  console.log('Removed');
  console.warn('Kept');
  return <h1>{useSearchParams().get('q')} {window.name}{String([debug, isStrict, isNode])}</h1>;
}`,
    'node_modules/old/index.js': `/** A licence. */
'use strict';
exports.debug = process.env.OLD_DEBUG;
exports.isStrict = (function () { return !this; })();`,
    'node_modules/sniff/index.js': `exports.isNode = typeof process !== 'undefined' && !!process.versions.node;`,
    'app/find/member/page.jsx': `import * as React from 'react';
import Query from '../Query';
export default () => <React.Suspense fallback="Searching"><Query /><React.Suspense /></React.Suspense>;`,
    'app/find/renamed/page.jsx': `import {Suspense as Wait} from 'react';
import Query from '../Query';
export default () => <Wait fallback="Searching"><Query /></Wait>;`,
    'app/cup/[id]/layout.jsx': `export const generateStaticParams = () => [{id: 'red'}];
export default ({children}) => children;`,
    'app/cup/[id]/page.jsx': `'use client';
import {use, useEffect, useState} from 'react';
export default function Cup({params: given}) {
  const [text, setText] = useState();
  useEffect(() => setText(given.id), []);
  return <h1>{use(given).id} {text}</h1>;
}`,
    'app/find/page.jsx': `import {Suspense} from 'react';
import Query from './Query';
export default () => <Suspense fallback="Searching"><Query /></Suspense>;`,
  });
  await succeed(site, ['build']);
  expect(site.read('red.html')).toMatch(/<a href="\/wait"[^>]*><b>red<.*cdn\.example\/a\.png\?w=640 640w/);
  expect(site.read('red.html')).not.toContain('.js"');
  expect(site.read('find.html')).toContain('Searching');
  expect([site.filesWith('Removed').length, site.filesWith('"Kept"').length]).toEqual([0, 1]);
  expect(await succeed(site, [], {program: 'tsc'})).toBe('');

  const {address} = await serve(site, 'preview');
  const tab = await site.tab(`${address}cup/red`);
  await expect.poll(tab.text('h1')).toBe('red red');
  for (const page of ['find', 'find/member', 'find/renamed']) {
    await tab.goto(`${address}${page}?q=tea`);
    await expect.poll(tab.text('h1')).toBe('tea ,true,false');
  }
  await tab.goto(`${address}wait`);
  await tab.click('#live');
  await expect.poll(tab.text('h1')).toBe('Loading');
  await tab.goto(`${address}spill`);
  await tab.click('#live');
  await expect.poll(tab.text('body')).toBe('Spilt');
  expect(site.problems.splice(0)).toEqual([expect.stringContaining('Spilt')]);
});

test("an app with Next 14 and React 18 runs on Next's own React, by the rules of that version", async ({
  site,
}) => {
  site.dist = path.join(site.root, 'out');
  const entries = {react: ['index', 'jsx-runtime', 'jsx-dev-runtime'], 'react-dom': ['index', 'client']};
  for (const [name, files] of Object.entries(entries)) {
    fs.cpSync(path.join(MODULES, name), path.join(site.root, 'node_modules/next/dist/compiled', name), {
      recursive: true,
    });
    site.write({
      [`node_modules/${name}/package.json`]: '{"version": "18.3.1"}',
      ...Object.fromEntries(
        files.map((file) => [`node_modules/${name}/${file}.js`, `throw new Error('React 18');`]),
      ),
    });
  }
  site.write({
    'node_modules/next/package.json': '{"version": "14.2.0"}',
    // It is too old to use, and must not be loaded.
    'node_modules/sharp/package.json': '{"version": "0.32.6"}',
    'node_modules/sharp/index.js': `throw new Error('Old sharp');`,
    'next.config.js': `module.exports = {images: {domains: ['127.0.0.1']}};`,
    'site.config.js': 'export default {incremental: true};',
    'app/layout.jsx': LAYOUT,
    'app/plain/page.jsx': 'export default () => <p>Tea & cake</p>;',
    'app/Map.jsx': `'use client';\nconst {protocol} = window.location;\nexport const Map = ({zoom}) => <h1>{protocol} {zoom}</h1>;`,
    'app/page.jsx': `import dynamic from 'next/dynamic';
const Map = dynamic(() => import('./Map').then((module) => module.Map), {ssr: false, loading: () => <p>Drawing</p>});
export default async () => <Map zoom={await 3} />;`,
    'app/photo/page.jsx': `import Image from 'next/image';\nexport default () => <Image src={process.env.PHOTO} alt="" fill />;`,
    'app/[id]/layout.jsx': `export const generateStaticParams = () => [{id: 'red'}];
export default ({params, children}) => <><h2>{JSON.stringify(params)}</h2>{children}</>;`,
    'app/[id]/page.jsx': `'use client';
import {useEffect, useState} from 'react';
export default function Pot(props) {
  const [text, setText] = useState();
  useEffect(() => setText(JSON.stringify(props)), []);
  return <h1>{text}</h1>;
}`,
  });
  const empty = await serveFolder(path.join(site.root, 'public'));
  site.cleanups.push(empty.close);
  const photo = `${empty.address}gone.png`;
  expect(await start(site, ['build'], {variables: {PHOTO: photo}}).done).toEqual({
    code: 0,
    output: expect.stringMatching(/photo\.html[^]*\(image-left-remote\)/),
  });
  expect(site.read('photo.html')).toContain(`src="${photo}"`);
  expect(site.read()).toContain('<p>Drawing</p>');

  const tab = await site.open('');
  await expect.poll(tab.text('h1')).toBe('http: 3');
  await tab.goto(`${tab.url()}red.html`);
  await expect.poll(tab.text('h1')).toBe('{"params":{"id":"red"}}');
  expect(await tab.textContent('h2')).toBe('{"id":"red"}');

  // A new Next brings a new React, which no cached page may outlive.
  edit(site, 'node_modules/next/package.json', '14.2.0', '14.2.1');
  const renderer = 'node_modules/next/dist/compiled/react-dom/cjs/react-dom-server.node.production.js';
  edit(site, renderer, '= "&amp;"', '= "&#38;"');
  await start(site, ['build'], {variables: {PHOTO: photo}}).done;
  expect(site.read('plain.html')).toContain('Tea &#38; cake');
});
