import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {IMPORTS, island, page} from '../support/sources.js';
import {serve} from '../support/watch.js';

const PRODUCTION = {
  mode: 'production',
  devtool: 'source-map',
  externals: {react: 'React', 'react-dom/client': 'ReactDOM'},
};
const BUTTON = `export {default as Button} from './Button';`;
const NOTE = `export {default as Note} from './Note';`;
const files = {
  'ui/index.js': `${BUTTON}\n${NOTE}`,
  'ui/Button.jsx': 'export default () => <button />;',
  // Tree shaking cannot drop a call.
  'ui/Note.jsx': `const key = globalThis.btoa('SECRET'); export default () => key.length;`,
};
const EFFECT = {'ui/Note.jsx': `globalThis.loaded = true; ${files['ui/Note.jsx']}`};
const DEVELOPMENT = {...PRODUCTION, mode: 'development'};
const withNote = (top, note = '<Note />', button = '<Button />') => page(note + island(button), {top});
const BOTH = withNote(`import {Button, Note} from './ui';`);

const WAYS = [
  ['named exports', {'page.jsx': BOTH}, 'ui/index.js:2'],
  [
    'a namespace',
    {'page.jsx': withNote(`import * as ui from './ui';`, '<ui.Note />', '<ui.Button />')},
    'ui/index.js:2',
  ],
  [
    'imports that it exports',
    {
      'page.jsx': BOTH,
      'ui/index.js': `import Button from './Button';\n\nimport Note from './Note';\nexport {Button, Note};`,
    },
    'ui/index.js:3',
  ],
  [
    'another barrel',
    {'page.jsx': BOTH, 'ui/index.js': `export * from './all';`, 'ui/all.js': files['ui/index.js']},
    'ui/all.js:2',
  ],
  [
    'a new name in another barrel',
    {
      'page.jsx': withNote(`import {Button, Foot as Note} from './ui';`),
      'ui/index.js': `export {Button, Note as Foot} from './all';`,
      'ui/all.js': files['ui/index.js'],
    },
    'ui/all.js:2',
  ],
  [
    'a barrel that also exports a file with a <Module>',
    {
      'page.jsx': BOTH,
      'ui/index.js': `${files['ui/index.js']}\nexport * from './Nav';`,
      'ui/Nav.jsx': `${IMPORTS} export const Nav = () => ${island('x')};`,
    },
    'ui/index.js:2',
  ],
  [
    'a barrel that only the client imports',
    {
      'page.jsx': page('<Note /><Module><Button /></Module>', {
        top: `import {Button} from './ui'; import Note from './ui/Note';`,
      }),
    },
    'ui/index.js:2',
  ],
].flatMap((way) => [PRODUCTION, DEVELOPMENT].map((config) => [way[0], config.mode, config, ...way.slice(1)]));

test.for(WAYS)('no template code is bundled through %s, in %s', async ([, , config, own], {site}) => {
  expect(await site.write({...files, ...own}).build(config)).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
});

test.for(WAYS)(
  'a template file with effects is an error through %s, in %s',
  async ([, , config, own, place], {site}) => {
    expect(await site.write({...files, ...own, ...EFFECT}).errors(config)).toMatch(
      reported('template-in-bundle', place),
    );
  },
);

test('an island gets from `export *` the files that it asks for, and those with effects', async ({site}) => {
  site.write({
    'ui/index.js': `export * from './a'; export * from './b'; export * from './c'; export const own = 'own';`,
    'ui/a.js': `import {own} from '.'; export const first = () => own; const hidden = 'hidden'; export {hidden as own};`,
    'ui/b.js': `export const key = btoa('SECRET');`,
    'ui/c.js': `globalThis.registered = 'yes'; export const unused = 1;`,
    'page.jsx': page('{key.length}<main><Module>{first()} {own} {globalThis.registered}</Module></main>', {
      top: `import {first, key, own} from './ui';`,
    }),
  });
  expect(await site.build({devtool: 'source-map'})).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
  await expect.poll((await site.open()).text('main')).toBe('own own yes');
});

test('a namespace that an island takes whole may hold components, but no template code', async ({site}) => {
  site.write({
    ...files,
    'page.jsx': withNote(`import * as ui from './ui';`, '<ui.Note />', '{Object.keys(ui)}'),
  });
  expect(await site.errors(PRODUCTION)).toMatch(reported('template-in-bundle', 'ui/index.js:2'));
  expect(await site.write({'ui/Note.jsx': 'export default () => <i />;'}).build(PRODUCTION)).toBe('');
});

test(`all that a 'use client' barrel exports is client code`, async ({site}) => {
  site.write({...files, 'ui/index.js': `'use client'; ${BUTTON}${NOTE}`, 'page.jsx': BOTH, ...EFFECT});
  expect(await site.build(PRODUCTION)).toBe('');
});

test.for([
  ['a comment', {'ui/index.js': `${BUTTON}\n// @template-only\n${NOTE}`}],
  ['direct imports', {'page.jsx': withNote(`import Button from './ui/Button'; import {Note} from './ui';`)}],
  [
    '"sideEffects"',
    {
      'package.json': '{"sideEffects": ["*.css"]}',
      'ui/note.css': 'p {margin: 0}',
      'ui/Note.jsx': `import './note.css'; ${EFFECT['ui/Note.jsx']}`,
    },
  ],
])('with %s, a file with effects stays out', async ([, own], {site}) => {
  expect(await site.write({...files, ...EFFECT, 'page.jsx': BOTH, ...own}).build(PRODUCTION)).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
});

test.for([
  ['an island uses it', page(island('<Note /><Button />'), {top: `import {Button, Note} from './ui';`})],
  [
    'an island imports it for its effects',
    withNote(`import {Button, Note} from './ui'; import './ui/Note';`),
  ],
  ['no template uses it', withNote(`import {Button} from './ui';`, '')],
])('a file in the bundle is no error where %s', async ([, source], {site}) => {
  expect(await site.write({...files, ...EFFECT, 'page.jsx': source}).build(PRODUCTION)).toBe('');
  expect(site.filesWith('SECRET')).not.toEqual([]);
});

test('a comment keeps a layout out of a file of exports that an island imports', async ({site}) => {
  site.write({
    'ui.js': `export {default as Button} from './Button';\n// @template-only\nexport {default as Note} from './Note';`,
    'Button.jsx': 'export default () => <button />;',
    'Note.jsx': `import fs from 'node:fs'; export default () => fs.existsSync('SECRET');`,
    'page.jsx': page('<Note /><Module hydratable><Button /></Module>', {
      top: `import {Button, Note} from './ui';`,
    }),
  });
  await site.build({devtool: 'source-map'});
  expect(site.filesWith('SECRET')).toEqual([]);
});

test('under the dev server, a barrel follows an export that moves to another of its files', async ({
  site,
}) => {
  site.write({
    'ui/index.js': `export * from './a'; export * from './b';`,
    'ui/a.js': `export const word = 'old';`,
    'ui/b.js': `export const other = 1;`,
    'pages/index.jsx': page('<main><Module>{word}</Module></main>', {top: `import {word} from '../ui';`}),
  });
  const url = await serve(site, {options: {pages: 'pages'}});
  const tab = await site.tab(url);
  await expect.poll(tab.text('main')).toBe('old');
  await tab.waitForLoadState('networkidle');
  site.write({'ui/b.js': `export const word = 'new';`, 'ui/a.js': `export const other = 1;`});
  await expect.poll(tab.text('main')).toBe('new');
});

test.for([PRODUCTION, DEVELOPMENT])(
  "a barrel's own template code is an error until it is marked, in $mode",
  async (config, {site}) => {
    const barrel = (comment) => ({
      'ui/index.js': `${BUTTON}\nconst key = btoa('SECRET');\n${comment}\nexport const Note = () => key.length;\nexport const names = ['a'];`,
    });
    site.write({
      ...files,
      'page.jsx': withNote(`import {Button, names, Note} from './ui';`, '<Note />{names}'),
    });
    expect(await site.write(barrel('')).errors(config)).toMatch(
      reported('template-in-barrel', 'ui/index.js:2'),
    );
    expect(await site.write(barrel('// @template-only')).build(config)).toBe('');
    expect(site.filesWith('SECRET')).toEqual([]);
  },
);
