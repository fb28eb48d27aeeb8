import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import {expect} from 'vitest';
import {test} from '../support/site.js';
import {edit, succeed} from './commands.js';

const TYPES = {html: 'text/html', js: 'text/javascript'};

/** Serves the site under `/shop/`, and gives `file` with `status` for any other address. */
async function host(site, file, status) {
  const server = http.createServer(({url}, response) => {
    const asked = url.replace('/shop/', '').replace(/(^|\/)$/, '$1index.html');
    const [name, code] = site.files().includes(asked) ? [asked, 200] : [file, status];
    response.writeHead(code, {'content-type': TYPES[name.split('.').at(-1)]}).end(site.read(name));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site.cleanups.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/shop/`;
}

test('the recipes for SVG components and a client-routed section work as the manual gives them', async ({
  site,
}) => {
  for (const page of ['styling', 'deploying']) {
    const manual = fs.readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8');
    for (const [, name, code] of manual.matchAll(/```(?:jsx|ts) title="(.*)"\n([^]*?)```/g))
      site.write({[name]: code});
  }
  edit(
    site,
    'site.config.ts',
    'defineConfig({',
    `defineConfig({siteUrl: 'https://a.example/shop', csp: true, `,
  );
  site.write({
    'src/cup.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h9v9z"/></svg>',
    'src/pages/index.jsx': `import Logo from '../Logo';
      export default () => <html><body><Logo /><img src="../cup.svg" alt="" /></body></html>;`,
  });
  await succeed(site, ['build']);
  expect(site.read()).toMatch(/<svg[^>]*aria-label="Tea"[^]*<img[^>]* src="\/shop\/[^"]*\.svg"/);
  expect(site.read()).not.toContain('<script');

  // As GitHub Pages answers, and as a host with a rewrite does.
  for (const address of [await host(site, '404.html', 404), await host(site, 'app/index.html', 200)]) {
    const tab = await site.tab(`${address}app/`);
    await tab.click('a');
    await tab.reload();
    expect([tab.url(), await tab.textContent('h1')]).toEqual([`${address}app/orders/7`, 'Order 7']);
    await tab.goto(`${address}no/such/page`);
    expect(await tab.textContent('h1')).toBe('Not found');
  }
  expect(site.problems.splice(0).filter((each) => !/^404 .*(7|page)$|status of 404/.test(each))).toEqual([]);
});
