import fs from 'node:fs';
import path from 'node:path';
import {pageContent} from '../sites/common/content.js';

// Astro names an island's scripts in attributes of its own.
const SCRIPT = /(?:<script[^>]* src|component-url|renderer-url)="([^"]+)"/g;
const STYLESHEET = /<link[^>]* href="([^"]+\.css)"/g;

/** Throws unless the site's output is complete and right. */
export function check({id, folder, pages}) {
  const read = assetReader(path.join(folder, 'dist'));
  for (let number = 1; number <= pages; number++) {
    const content = pageContent(number);
    const file = path.join(folder, 'dist', `${content.name}.html`);
    const fault = fs.existsSync(file)
      ? findFault(fs.readFileSync(file, 'utf8'), content, read)
      : 'is missing';
    if (fault) throw new Error(`The output of ${id} is wrong: ${file} ${fault}.`);
  }
}

function findFault(html, {title, start, paragraphs}, read) {
  if (!html.includes(`<h1>${title}</h1>`) || !paragraphs.every((text) => html.includes(`<p>${text}</p>`)))
    return 'lacks its own text';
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
