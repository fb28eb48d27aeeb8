import {expect, test} from 'vitest';
import {compile} from './generators/evaluate.js';
import {IMPORT, problemOf, run, splitPage} from './generators/halves.js';

const LOAD = "import {load} from './cms';";
const POSTS = `${LOAD} const posts = await load('SECRET');`;
const options = {
  modules: () => ({'./cms': {load: () => [{title: 'Tea', draft: 'SECRET'}]}}),
  // The halves run as CommonJS, where `load` answers at once.
  toScript: (code, file) => compile(code.replaceAll('await ', ''), file),
};
/** `top` is on line 2. */
const page = (top, children, locals = '') => `${IMPORT}
${top}
export default function Page() { ${locals} return <Module hydratable>${children}</Module>; }`;

test.each([
  [POSTS, '{posts[0].title}'],
  [`${LOAD} const [{title}] = await load('SECRET');`, '{title}'],
  [`${LOAD} const pending = load('SECRET'), posts = await pending;`, '{posts[0].title}'],
  [
    `${POSTS} const titles = posts.filter((post) => post.draft === 'SECRET').map((post) => post.title);`,
    '{titles}',
  ],
  [`${POSTS} const site = {posts}, same = site;`, '{same.posts[0].title}'],
  [`${POSTS} const first = () => posts[0]; const post = first();`, '{post.title}'],
  [`${POSTS} const site = {}; site.title = posts[0].title;`, '{site.title}'],
  [`${POSTS} const titles = []; for (const post of posts) titles.push(post.title);`, '{titles}'],
  [
    `${POSTS} const titles = []; function add(post) { titles.push(post.title); } posts.forEach(add);`,
    '{titles}',
  ],
  [`${LOAD} let posts; try { posts = await load('SECRET'); } catch { posts = []; }`, '{posts[0].title}'],
  [
    `${LOAD} const titles = []; for await (const post of load('SECRET')) titles.push(post.title);`,
    '{titles}',
  ],
  [
    `${LOAD} const site = {}; const fill = (key) => { site.title = load(key)[0].title; }; await fill('SECRET');`,
    '{site.title}',
  ],
  [`${POSTS} function first() { return posts[0].title; }`, '{first()}'],
  [`${POSTS} const List = () => posts.map(({title}) => title); List.displayName = 'List';`, '<List />'],
  [`${POSTS} const wrap = (it) => it; const List = wrap(() => posts[0].title);`, '<List />'],
  [`${POSTS} const first = () => posts[0].title;`, '{first()}{posts}', "const posts = '';"],
  [POSTS, '{first()}', 'const first = () => posts[0].title;'],
  [`${LOAD} const {title} = (await load('SECRET'))[0]; const first = () => ({title}).title;`, '{first()}'],
])('only what is read of the result travels: %s %s', (top, children, locals) => {
  const {template, client, problems} = run(page(top, children, locals), options);
  expect([template.html, client.shown, client.loaded, problems]).toEqual(['Tea', ['Tea'], [], []]);
  expect(client.text + template.islands[0].json).not.toContain('SECRET');
});

test('the islands of a file share one value, which the first of them brings', () => {
  const source = `${IMPORT} ${POSTS}
    export default () => [posts.length, <Module when="idle">{posts.push({})}</Module>, <Module>{posts.length}</Module>];`;
  const empty = {...options, modules: () => ({'./cms': {load: () => []}})};
  expect(run(source, empty).client.shown).toEqual(['1', '1']);
});

test.each([
  ['only client code reads it', `${IMPORT} ${POSTS} export default () => <Module>{posts.length}</Module>;`],
  ['it is marked', page(`${LOAD}\n// @shared\nconst posts = await load('SECRET');`, '{posts.length}')],
  ['it is a module', page("const {Chart} = await import('./SECRET');", '<Chart />')],
  ['it is an export', page("const Chart = await import('./SECRET').then((all) => all.Chart);", '<Chart />')],
  ['it is not used', page("import i18n from 'i18n'; await i18n.init('SECRET');", '{i18n.t()}')],
])('the code of an await ships where %s', (_, source) => {
  const {client, problems} = splitPage(source);
  expect([client['part:main'].code, problems]).toEqual([expect.stringContaining('SECRET'), []]);
});

test('a result that no variable holds is an error', () => {
  const source = page(`${LOAD} import i18n from './i18n'; i18n.add(await load('SECRET'));`, '{i18n.t()}');
  expect(splitPage(source).problems).toMatchObject([{code: 'await-in-client', at: {line: 2}}]);
});

test.each(['log(posts.length);', 'log(first());'])('client code cannot run %s as it loads', (effect) => {
  const source = page(`${POSTS} const first = () => posts[0];\n// @client-only\n${effect}`, '{posts.length}');
  expect(problemOf(source)).toMatchObject({code: 'value-read-early', at: {line: 4}});
});
