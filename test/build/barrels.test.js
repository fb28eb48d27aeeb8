import {expect} from 'vitest';
import {test} from '../support/site.js';
import {IMPORTS, island, page} from '../support/sources.js';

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
const withNote = (top, note = '<Note />', button = '<Button />') => page(note + island(button), {top});
const BOTH = withNote(`import {Button, Note} from './ui';`);

test.for([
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
])('template code that reaches the bundle through %s gets a warning', async ([, own, place], {site}) => {
  const warnings = await site.write({...files, ...own}).build(PRODUCTION);
  expect(site.filesWith('SECRET')).not.toEqual([]);
  expect(warnings).toMatch(/takes in ui\/Note\.jsx, which[^]*\(template-in-bundle\)/);
  expect(warnings).toContain(place);
});

test.for([
  ['a comment', {'ui/index.js': `${BUTTON}\n// @template-only\n${NOTE}`}],
  ['direct imports', {'page.jsx': withNote(`import Button from './ui/Button'; import {Note} from './ui';`)}],
  [
    '"sideEffects"',
    {
      'package.json': '{"sideEffects": ["*.css"]}',
      'ui/note.css': 'p {margin: 0}',
      'ui/Note.jsx': `import './note.css'; ${files['ui/Note.jsx']}`,
    },
  ],
  ['tree shaking', {'ui/Note.jsx': `export default () => 'SECRET'.length;`}],
])('with %s, nothing leaks and nothing warns', async ([, own], {site}) => {
  expect(await site.write({...files, 'page.jsx': BOTH, ...own}).build(PRODUCTION)).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
});

test.for([
  ['an island uses it', page(island('<Note /><Button />'), {top: `import {Button, Note} from './ui';`})],
  [
    'an island imports it for its effects',
    withNote(`import {Button, Note} from './ui'; import './ui/Note';`),
  ],
  ['no template uses it', withNote(`import {Button} from './ui';`, '')],
])('a file in the bundle gets no warning where %s', async ([, source], {site}) => {
  expect(await site.write({...files, 'page.jsx': source}).build(PRODUCTION)).toBe('');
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
