import {expect} from 'vitest';
import {test} from '../support/site.js';
import {COUNTER, IMPORTS, island, page, RED, USE_COUNTER} from '../support/sources.js';

test('`<Scripts>` in a fallback that is thrown away does not use up the scripts', async ({site}) => {
  site.write({
    ...COUNTER,
    'page.jsx': `${IMPORTS} ${USE_COUNTER} import {Suspense} from 'react';
      const Shell = ({children}) => <main>{children}<Scripts /></main>;
      async function Body() { await new Promise((done) => setTimeout(done, 20)); return <Shell>${island('<Counter />')}</Shell>; }
      export default () => <html><body><Suspense fallback={<Shell>wait</Shell>}><Body /></Suspense></body></html>;`,
  });
  await site.build();
  expect(site.read()).toContain('src="index.js"');
});

test('a title is joined through fragments', async ({site}) => {
  await site.write({'page.jsx': page('', {head: `<title><>{'Tea'} | Shop</></title>`})}).build();
  expect(site.read()).toContain('<title>Tea | Shop</title>');
});

test('a page gets the styles and scripts that it does not link, once', async ({site}) => {
  const bare = (body, props = '') =>
    `${IMPORTS} ${USE_COUNTER} import '../look.css';
    export default (${props}) => <html><head><title>a</title></head><body><h1>Café</h1>${island('<Counter />')}${body}</body></html>;`;
  site.write({
    ...COUNTER,
    'look.css': 'h1 { color: red }',
    'pages/index.jsx': bare(''),
    'pages/named.jsx': bare('<code>{scripts.join()} {styles.join()}</code>', '{scripts, styles}'),
    'pages/own.jsx': bare(
      `{styles.map((name) => <link key={name} href={'./' + name} rel="stylesheet" />)}{scripts.map((name) => <script key={name} defer src={'./' + name} />)}`,
      '{scripts, styles}',
    ),
    'pages/still.jsx': `export default () => <html><body>still</body></html>;`,
  });
  expect(await site.build({options: {pages: 'pages', csp: true, integrity: true}})).toBe('');
  for (const name of ['index.html', 'named.html', 'own.html']) {
    const tab = await site.open(name);
    expect([await tab.count(), await tab.style('h1', 'color')]).toEqual(['Count 1', RED]);
    expect([await tab.locator('script[src]').count(), await tab.locator('link').count()]).toEqual([1, 1]);
  }
  expect(site.read('still.html')).not.toMatch(/<script|<link/);
});

test('a document that declares no encoding gets one first in its head, and a fragment does not', async ({
  site,
}) => {
  const META = '<meta charset="utf-8">';
  const kept = {
    'own.html':
      '<!doctype html><title>a</title><meta http-equiv="Content-Type" content="text/html; charset=utf-8">',
    'fragment.html': '<p>é</p>',
  };
  site.write({
    'pages/jsx.jsx': 'export default () => <html><head><title>charset</title></head><body /></html>;',
    'pages/_layout.jsx': 'export default ({children}) => <html><head /><body>{children}</body></html>;',
    'pages/text.md': 'é',
    'pages/short.html': '<!-- c --><!doctype html><p>é</p>',
    ...Object.fromEntries(Object.entries(kept).map(([name, text]) => [`pages/${name}`, text])),
  });
  await site.build({options: {pages: 'pages'}});
  expect(site.output()).toEqual({
    ...kept,
    'jsx.html': `<!DOCTYPE html><html><head>${META}<title>charset</title></head><body></body></html>`,
    'text.html': expect.stringContaining(`<head>${META}</head>`),
    'short.html': `<!-- c --><!doctype html>${META}<p>é</p>`,
  });
});
