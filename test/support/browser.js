import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import {launchChromium} from './chromium.js';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

let browser;

/** Serves a folder under `base`, as a static host would. */
export async function serveFolder(folder, base = '/') {
  const server = http.createServer((request, response) => {
    const name = decodeURIComponent(request.url.replace(/\?.*/, '')).replace(/\/$/, '/index.html');
    const file = path.join(folder, name.slice(base.length));
    if (name === '/favicon.ico') response.writeHead(204).end();
    else if (!name.startsWith(base) || !fs.statSync(file, {throwIfNoEntry: false})?.isFile())
      response.writeHead(404).end();
    else {
      const headers = {'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream'};
      response.writeHead(200, headers).end(fs.readFileSync(file));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${server.address().port}${base}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Opens a Playwright page with a few shorthands. Its errors and failed requests are added to `problems`. */
export async function openTab(url, problems, options) {
  const tab = await (await (browser ??= launchChromium())).newPage(options);
  tab.setDefaultTimeout(20_000);
  tab.fetched = [];
  tab.on('pageerror', (error) => problems.push(error.message));
  tab.on('console', (message) => {
    if (message.type() === 'error' && !message.location().url.endsWith('/favicon.ico'))
      problems.push(message.text());
  });
  tab.on('response', (response) => {
    if (response.status() < 400) tab.fetched.push(response.url());
    else if (!response.url().endsWith('/favicon.ico'))
      problems.push(`${response.status()} ${response.url()}`);
  });

  /** For `expect.poll`. While the page reloads there is no text. */
  tab.text = (selector) => () =>
    tab
      .locator(selector)
      .textContent({timeout: 500})
      .catch(() => undefined);
  tab.style = (selector, property) =>
    tab.locator(selector).evaluate((node, name) => getComputedStyle(node)[name], property);
  tab.imageWidths = () =>
    tab.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth));
  /** Waits for a Counter to come alive, clicks it, and gives its text. */
  tab.count = async (selector = '#c') => {
    await tab.locator(`${selector}[data-live]`).click();
    return tab.textContent(selector);
  };
  await tab.goto(url);
  return tab;
}
