// Describes an exported site as a browser shows it, so that two exports can be compared.
import fs from 'node:fs';
import path from 'node:path';
import {openTab, serveFolder} from '../support/browser.js';

/** The bundles, and what only Next's router reads. */
const OWN_FILE = /^_next\/|^_not-found|(^|\/)(index|__next\..*)\.txt$/;
const TEXT_FILE = /\.(xml|txt|json|webmanifest)$/;

/** Runs in the page. */
function describePage() {
  const isCode = (tag) =>
    /stylesheet|preload|preconnect|prefetch/.test(tag.rel) || tag.name === 'next-size-adjust';
  const write = (tag) => {
    const attributes = [...tag.attributes].map(
      ({name, value}) => `${name}=${value.replace(/\?[\w.-]+$/, '?version')}`,
    );
    return [tag.localName, ...attributes.toSorted(), tag.textContent].join(' ').trim();
  };
  const tags = [...document.querySelectorAll('title, meta, link')].filter((tag) => !isCode(tag));
  return {
    address: location.pathname,
    head: [...new Set(tags.map(write))].toSorted(),
    text: document.body.innerText.replace(/\s+/g, ' ').trim(),
    links: [...document.links].map((link) => link.getAttribute('href')),
    images: [...document.images].map(({alt, width, height}) => `${alt} ${width}x${height}`),
  };
}

export async function describeSite(folder, base) {
  const names = fs.readdirSync(folder, {recursive: true}).map((name) => name.replaceAll(path.sep, '/'));
  const files = names.filter((name) => !OWN_FILE.test(name) && fs.statSync(path.join(folder, name)).isFile());
  const server = await serveFolder(folder, base);
  const tab = await openTab('about:blank', []);
  const site = {};
  for (const name of files.toSorted()) {
    site[name] = TEXT_FILE.test(name) ? fs.readFileSync(path.join(folder, name), 'utf8') : 'exists';
    if (!name.endsWith('.html')) continue;
    await tab.goto(server.address + name.replace(/index\.html$/, ''), {waitUntil: 'commit'});
    // A redirect loads a second page.
    await tab.waitForTimeout(500);
    await tab.waitForLoadState('networkidle');
    site[name] = await tab.evaluate(describePage);
  }
  await tab.close();
  server.close();
  return site;
}
