import {expect} from 'vitest';
import {test} from '../support/site.js';
import {image, page} from '../support/sources.js';

const SPELLINGS = [
  'draft: true',
  'draft: yes',
  'draft: "true"',
  'draft: 1',
  'Draft: true',
  'DRAFT: True # soon',
];
const post = (matter) => `---\n${matter}\n---\nSECRET ![](./secret.gif)`;
const FILES = {
  ...Object.fromEntries(
    SPELLINGS.flatMap((matter, n) => [`pages/${n}.md`, `posts/${n}.md`].map((name) => [name, post(matter)])),
  ),
  'pages/secret.gif': image('SECRET'),
  'posts/secret.gif': image('SECRET'),
  'pages/after-comment.md': `<!-- markdownlint-disable -->\n${post('draft: true')}`,
  'pages/plain.html': '---\ndraft: on\n---\n<p>SECRET</p>',
  'pages/by-data.jsx': page('SECRET'),
  'pages/by-data.yaml': 'Draft: yes',
  'pages/done.md': '---\ndraft: no\n---\nDone',
  'rows.json': '[{"id": "a", "draft": "yes", "text": "SECRET"}]',
  'pages/[id].jsx': page('{text}', {
    props: '{text}',
    top: `export const getStaticPages = () => [{params: {id: 'made'}, props: {Draft: 1, text: 'SECRET'}}];`,
  }),
  'pages/index.jsx': page('{all.map(({id, Content, data}) => <div key={id}><Content />{data.text}</div>)}', {
    top: `import {collection} from 'jsx-page-loader/content';
const all = [...(await collection('../posts/*.md').all()), ...(await collection('../rows.json').all())];`,
  }),
};

test.for(['production', 'none'])(
  'drafts stay out under mode %s, however they are spelt',
  async (mode, {site}) => {
    expect(await site.write(FILES).build({mode, options: {pages: 'pages'}})).toBe('');
    expect([site.files(), site.filesWith('SECRET')]).toEqual([['done.html', 'index.html'], []]);
  },
);

test.for([
  ['development', undefined],
  ['production', 'show'],
])('drafts are shown under mode %s with `drafts: %s`', async ([mode, drafts], {site}) => {
  await site.write(FILES).build({mode, options: {pages: 'pages', drafts}});
  expect(site.files(/html$/)).toHaveLength(SPELLINGS.length + 6);
  expect(site.read().match(/SECRET/g)).toHaveLength(SPELLINGS.length + 1);
});

test.for([
  ['---\ntitle: A\ndraft: maybe\n---\n', 3, 'bad-draft'],
  ['---\ndraft:\n---\n', 2, 'bad-draft'],
  ['\n---\ntitle: Plan: merger\ndraft: true\n---\n', 3, 'data-unreadable'],
  ['+++\ndraft = tru\n+++\n', 2, 'data-unreadable'],
  ['# Plan\n\n---\ndraft: true\n---\n', 4, 'front-matter-misplaced'],
  ['title: Plan\ndraft: true\n---\n', 1, 'front-matter-misplaced'],
  ['—\ntitle: Plan\n—\n', 2, 'front-matter-misplaced'],
  ['----\ndraft: true\n----\n', 2, 'front-matter-misplaced'],
])('%j fails the build', async ([matter, line, name], {site}) => {
  site.write({'pages/index.md': 'Hi', 'pages/plan.md': `${matter}SECRET`});
  const errors = await site.errors({mode: 'production', options: {pages: 'pages'}});
  expect(errors).toMatch(new RegExp(`plan\\.md:${line}\\b[^]*\\(${name}\\)`));
});
