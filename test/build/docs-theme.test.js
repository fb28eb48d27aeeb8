import {execFileSync} from 'node:child_process';
import {gzipSync} from 'node:zlib';
import {expect} from 'vitest';
import {require} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';

const {docs} = require('jsx-page-loader/docs');

const tabs = (text) =>
  `<Tabs>\n<Tab label="One">First</Tab>\n<Tab label="Two">\n\n${text}\n\n</Tab>\n</Tabs>\n\n`;
const many = (count, make) => Object.fromEntries(Array.from({length: count}, (_, n) => make(n)));

test('without mermaid, a diagram is shown as code', async ({site}) => {
  site.write({'docs/index.md': '# Home\n\n```mermaid\ngraph LR\n```'});
  expect(await site.build({options: {pages: 'docs', integrations: [docs({})]}})).toMatch(
    reported('docs-peer-missing', 'mermaid'),
  );
  expect(site.read()).toContain('graph');
});

test('the theme, in two languages, under a base path and a policy', async ({site}) => {
  site.write({
    'docs/README.md': '---\nlayout: default\n---\n# Tea <b>& cups</b>\n\n[Parts](a/index.html)',
    'docs/a/README.md':
      '---\nupdated: 2024-03-01\nkey: private\n---\n# Parts\n\nText.\n\n## Descaling\n\nVinegar.\n\n```text\npour\n```',
    'docs/tabs.mdx': `import Item from '@theme/TabItem';\n\n${tabs('Second')}${tabs('## Inside')}<Item><Badge>New</Badge></Item>`,
    'docs/plain.md': '<!-- <h1>Old name</h1> -->\n\nText.',
    'docs/ar/start.md': '# Start\n\nVinegar.',
    ...many(130, (n) => [`docs/many/p${n}.md`, `# Page ${n}\n\n${n < 12 ? 'Kettle' : 'Cup'}.`]),
    'Footer.jsx': 'export default ({frame}) => <footer>Made for {frame.title}</footer>;',
    'own.css': ':root { --docs-accent: rgb(1, 2, 3); }',
    'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>',
  });
  const git = (...words) =>
    execFileSync(
      'git',
      ['-c', 'user.name=A', '-c', 'user.email=a@a.example', '-c', 'commit.gpgsign=false', ...words],
      {
        cwd: site.root,
        env: {...process.env, GIT_COMMITTER_DATE: '2020-05-06T23:30:00-08:00'},
        stdio: 'ignore',
      },
    );
  for (const words of [['init'], ['add', 'docs/tabs.mdx'], ['commit', '-m', 'Add']]) git(...words);
  const theme = docs({
    logo: 'logo.svg',
    styles: 'own.css',
    components: {Footer: 'Footer.jsx'},
    editUrl: 'https://git.example/edit',
    lastUpdated: true,
    strings: {ar: {notFound: 'غير موجود'}},
  });
  const options = {
    pages: 'docs',
    siteUrl: 'https://tea.example/base/',
    locales: ['en', 'ar'],
    csp: true,
    integrity: true,
    integrations: [theme],
  };
  expect(await site.build({options, mode: 'production'})).toBe('');
  expect(site.read('ar/404.html')).toMatch(/<html lang="ar" dir="rtl">[^]*<h1>غير موجود/);
  expect(site.read('ar/index.html')).not.toContain('Parts');
  expect(site.read('a/index.html')).toMatch(
    /git.example\/edit\/docs\/a\/README.md[^]*March 1, 2024[^]*Made for/,
  );
  expect(site.read('tabs/index.html')).toContain('May 6, 2020');
  expect(site.read('llms.txt')).toContain('- [Page 2](https://tea.example/base/many/p2.md)\n- [Page 3]');
  expect(site.read('llms.txt')).toContain('- [Plain](');
  expect(site.read('a/index.md')).toMatch(/^# Parts/);
  const [script, ...others] = site.files(/^(?!pagefind).*\.js$/);
  expect(others).toEqual([]);
  expect(gzipSync(site.read(script) + /<script>[^]*?<\/script>/.exec(site.read())[0]).length).toBeLessThan(
    5000,
  );

  const tab = await site.open('many/p70/', {
    base: '/base/',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const address = tab.url().replace('many/p70/', '');
  const links = () => tab.locator('.docs-sidebar a:text-matches("^Page ")').allTextContents();
  const all = Array.from({length: 130}, (_, n) => `Page ${n}`);
  expect(await tab.style('.docs-sidebar [aria-current]', 'color')).toBe('rgb(1, 2, 3)');
  expect(await links()).toHaveLength(30);
  await tab.click('.docs-more a');
  await expect.poll(links).toEqual(all);

  await tab.goto(`${address}tabs/#inside`);
  await tab.locator('#inside').waitFor();
  await tab.getByRole('tab', {name: 'One'}).first().press('ArrowRight');
  await tab.getByRole('tab', {name: 'Two'}).first().press('Home');
  expect(await tab.locator('[role=tab][aria-selected=true]').allTextContents()).toEqual(['One', 'One']);
  await tab.click('summary:text("Many")');
  await expect.poll(links).toEqual(all);

  // The second download is of the index for a word.
  await tab.route('**/pagefind/index/*', (route) => route.fulfill({body: ''}));
  await tab.keyboard.press('/');
  await tab.keyboard.type('kettle');
  await expect.poll(tab.text('dialog [role=status]')).toContain('could not be loaded');
  expect(site.problems.splice(0).join()).toContain('Failed to load the index');
  await tab.unroute('**/pagefind/index/*');
  await tab.fill('dialog input', 'kettles');
  await tab.click('dialog [data-more]');
  await expect.poll(() => tab.locator('dialog li').count()).toBe(12);
  await tab.fill('dialog input', 'vinegar');
  await tab.keyboard.press('Enter');
  await tab.waitForURL(`${address}a/#descaling`);
  await tab.getByRole('button', {name: 'Copy the code'}).click();
  await expect.poll(() => tab.evaluate(() => navigator.clipboard.readText())).toBe('pour');
});

test('an incremental build follows a new title, and a sidebar that names no page fails', async ({site}) => {
  site.write({
    'docs/intro.md': '---\nslug: /\n---\n# Home\n\n<!--@include: ./_part.md-->',
    'docs/_part.md': 'Included.',
    'docs/a.md': '# Old',
    'docs/own.jsx': `import {Layout} from 'jsx-page-loader/docs/components'; export default () => <Layout title="Own">Text</Layout>;`,
    'docs/live.mdx': `import Button from '../Button.jsx';\n\n<Tabs><Tab label="A"><Button /></Tab></Tabs>`,
    'Button.jsx': `'use client'; export default () => <button onClick={() => {}}>Pour</button>;`,
  });
  const optionsWith = (theme) => ({
    pages: 'docs',
    incremental: true,
    integrations: [docs(theme), {name: 'search'}],
  });
  expect(await site.build({options: optionsWith(), mode: 'production'})).toBe('');
  expect(site.read('index.md')).toBe('# Home\n\nIncluded.\n');
  expect(site.read('own/index.html')).toMatch(/docs-sidebar[^]*<h1>Own<\/h1>/);
  expect(['live/index.html', 'index.html'].map((name) => site.read(name).includes('data-islands'))).toEqual([
    true,
    false,
  ]);
  site.write({'docs/a.md': '# Newer'});
  await site.build({options: optionsWith(), mode: 'production'});
  expect(site.read()).toContain('>Newer</a>');
  expect(await site.errors({options: optionsWith({sidebar: ['a.md', 'gone.md']})})).toMatch(
    /`gone.md`[^]*docs-page-unknown/,
  );
});
