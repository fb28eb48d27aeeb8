// Sites made of pages that each handle something private, which holds the marker SECRET.
import fc from 'fast-check';
import {image, island, page} from './sources.js';

const PRIVATE = {
  '.env': 'CMS_TOKEN=SECRET_4eC39HqLyjWDarj',
  '.git/config': 'SECRET',
  'keys/deploy.pem': 'SECRET',
  'src/db.js': `export const load = async (token) => [{title: 'Tea', size: token.length, internal: 'SECRET'}];`,
  'src/staff.json': '[{"name": "Ann", "passwordHash": "SECRET"}]',
  'src/pages/soon.md': '---\ndraft: true\n---\nSECRET',
  'src/pages/_notes.txt': 'SECRET',
  'public/.env.local': 'SECRET',
};
const SHARED = {
  'src/pages/index.md': 'Home',
  'src/Card.jsx': `'use client';\nexport default function Card({user}) { return <b>{user.name}</b>; }`,
  'src/ui/index.js': `export {Logo} from './Logo'; export {Footer} from './Footer';`,
  'src/ui/Logo.jsx': 'export const Logo = () => <i>Logo</i>;',
  'src/ui/Footer.jsx': `const size = (globalThis.cms = 'SECRET').length; export const Footer = () => <p>{size}</p>;`,
};
const CARD = `import Card from '../Card';`;
const jsx = (body, options) => (name) => ({[`src/pages/${name}.jsx`]: page(body, options)});

const url = fc
  .constantFrom(...Object.keys(PRIVATE).filter((name) => !name.endsWith('soon.md')))
  .map((name) => `../../${name}`);
const draft = fc.constantFrom('draft: true', 'draft: yes', 'Draft: "true"', 'DRAFT: 1');
const lead = fc.constantFrom('', '\n', '\ufeff', '<!-- lint -->\n');

/** Correct code, which must build. */
const right = fc.oneof(
  fc.tuple(lead, draft).map(([before, matter]) => (name) => ({
    [`src/pages/${name}.md`]: `${before}---\n${matter}\n---\nSECRET ![](./${name}.gif)`,
    [`src/pages/${name}.gif`]: image('SECRET'),
  })),
  fc.constantFrom(
    jsx(island('{posts[0].title}'), {top: `import {load} from '../db'; const posts = await load('SECRET');`}),
    jsx(island('{user.name}'), {locals: `const user = {name: 'Ann', passwordHash: 'SECRET'};`}),
    jsx('<Card user={{name: staff[0].name}} />', {top: `${CARD} import staff from '../staff.json';`}),
    jsx(`{check('SECRET')}${island('<b>Live</b>')}`, {top: 'const check = (token) => token.length;'}),
    jsx(island('{size}'), {locals: 'const size = process.env.CMS_TOKEN.length;'}),
  ),
);

/** What must be made safe, or else refused. */
const risky = fc.oneof(
  fc
    .tuple(
      url,
      fc.constantFrom(
        (to) => (name) => ({[`src/pages/${name}.md`]: `![](${to})`}),
        (to) => (name) => ({[`src/pages/${name}.md`]: `[a](${to}) <audio src="${to}"></audio>`}),
        (to) => (name) => ({[`src/pages/${name}.html`]: `<embed src="${to}">`}),
        (to) => jsx(`<img srcSet="${to} 2x" />`),
        (to) => (name) => ({
          ...jsx('', {top: `import './${name}.css';`})(name),
          [`src/pages/${name}.css`]: `p { background: url(${to}) }`,
        }),
      ),
    )
    .map(([to, place]) => place(to)),
  fc.constantFrom(
    jsx('<Card user={user} />', {top: CARD, locals: `const user = {name: 'Ann', apiKey: 'SECRET'};`}),
    jsx('<Card user={{name: "Ann", cms: process.env.CMS_TOKEN}} />', {top: CARD}),
    jsx(island('{process.env.CMS_TOKEN}')),
    jsx(island('{staff.map((each) => each.name)}'), {top: `import staff from '../staff.json';`}),
    jsx(`${island('<Logo />')}<Footer />`, {top: `import {Footer, Logo} from '../ui';`}),
    jsx(`${island('<ui.Logo />')}<ui.Footer />`, {top: `import * as ui from '../ui';`}),
  ),
);

/** One risky page at most, since an error of one would hide the leak of another. */
export const randomLeakySite = fc
  .tuple(fc.array(right, {minLength: 2, maxLength: 5}), fc.option(risky, {freq: 3}))
  .map(([pages, extra]) => {
    const own = Object.assign(
      {},
      ...[...pages, ...(extra ? [extra] : [])].map((make, index) => make(`p${index}`)),
    );
    return {
      name: Object.keys(own).join(' ').replaceAll('src/pages/', ''),
      files: {...PRIVATE, ...SHARED, ...own},
      variables: {CMS_TOKEN: 'SECRET_4eC39HqLyjWDarj'},
      isRight: !extra,
    };
  });
