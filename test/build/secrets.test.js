import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
import {test} from '../support/site.js';
import {IMPORTS, island, page} from '../support/sources.js';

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
