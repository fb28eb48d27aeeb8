import fs from 'node:fs';
import path from 'node:path';
import {gzipSync} from 'node:zlib';
import {pageContent} from '../sites/common/content.js';
import {PHOTO_WIDTHS} from './sources.js';

// Astro names an island's scripts in attributes of its own. A client component's chunk is in a preload.
const SCRIPT =
  /(?:<script[^>]* src|<link(?=[^>]* as="script")[^>]* href|component-url|renderer-url)="([^"]+)"/g;
const STYLESHEET = /<link[^>]* href="([^"]+\.css)"/g;

/** Throws unless the site's output is complete and right. */
export function check({id, folder, pages, ...site}) {
  const read = assetReader(path.join(folder, 'dist'));
  for (let number = 1; number <= pages; number++) {
    const content = pageContent(number);
    const file = path.join(
      folder,
      'dist',
      content.name + (/^(docs|folders)$/.test(site.shape) ? '/index.html' : '.html'),
    );
    const fault = fs.existsSync(file)
      ? findFault(fs.readFileSync(file, 'utf8'), content, read, site)
      : 'is missing';
    if (fault) throw new Error(`The output of ${id} is wrong: ${file} ${fault}.`);
  }
}

/** The kB of gzipped script that the first page loads at once, with the code that it holds itself. */
export function weighScripts({folder}) {
  const read = assetReader(path.join(folder, 'dist'));
  // No browser that runs the rest loads Next's polyfills.
  const html = read('page-1.html').replace(/<script[^>]* nomodule[^>]*><\/script>/gi, '');
  const files = [...new Set(Array.from(html.matchAll(SCRIPT), ([, url]) => url))].map(read);
  const inline = Array.from(html.matchAll(/<script>([^]*?)<\/script>/g), ([, code]) => code).join('');
  return [...files, ...(inline ? [inline] : [])].reduce((sum, code) => sum + gzipSync(code).length, 0) / 1000;
}

function findFault(html, content, read, {shape, highlight}) {
  if (!new RegExp(`<h1[^>]*>${content.title}</h1>`).test(html)) return 'lacks its title';
  if (/^(posts|docs|folders)$/.test(shape)) return findFaultInPost(html, content, highlight);
  return shape === 'photos' ? findFaultInPhoto(html, read) : findFaultInIsland(html, content, read);
}

function findFaultInPost(html, {name}, highlight) {
  if (
    !html.includes(`<p>Post number ${name.slice('page-'.length)}.`) ||
    html.match(/<h2 id="(?!starlight)/g)?.length !== 4
  )
    return 'lacks its own text';
  return highlight && !/<pre[^]*<span[^>]*>export[ <]/.test(html) ? 'has no highlighted code' : undefined;
}

function findFaultInPhoto(html, read) {
  const copies = Array.from(html.matchAll(/([^\s",]+\.webp) (\d+)w/g));
  const widths = [...new Set(copies.map(([, , width]) => width))].join();
  if (widths !== PHOTO_WIDTHS.join()) return `has the widths ${widths}`;
  return copies.some(([, url]) => !read(url)) ? 'names an image that does not exist' : undefined;
}

function findFaultInIsland(html, {start, paragraphs}, read) {
  if (!paragraphs.every((text) => html.includes(`<p>${text}</p>`))) return 'lacks its own text';
  if (!html.includes(`>Count: ${start}</button>`)) return `has no counter prerendered at ${start}`;

  const [scripts, styles] = [SCRIPT, STYLESHEET].map((pattern) =>
    [...html.matchAll(pattern)].map((match) => match[1]),
  );
  if (scripts.length === 0) return 'refers to no script';
  const missing = [...scripts, ...styles].find((url) => read(url) === undefined);
  if (missing) return `refers to ${missing}, which does not exist`;
  if (!scripts.some((url) => read(url).includes('Count: ')))
    return "refers to no script with the counter's code";

  const className = /<main class="([^"]+)"/.exec(html)?.[1];
  if (!className) return "lacks the layout's class";
  const defines = (url) => read(url).replaceAll('\\', '').includes(`.${className}`);
  if (!styles.some(defines)) return `has no stylesheet that defines .${className}`;
  return undefined;
}

function assetReader(dist) {
  const assets = new Map();
  return (url) => {
    if (!assets.has(url)) {
      const file = path.join(dist, decodeURIComponent(url));
      assets.set(url, fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined);
    }
    return assets.get(url);
  };
}
