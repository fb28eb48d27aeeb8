import fs from 'node:fs';
import path from 'node:path';
import {inBench, inCheckout} from './paths.js';
import {addPhotos} from './photos.js';
import {PHOTO_WIDTHS, SOURCES} from './sources.js';

/** Writes a site's sources into its folder. */
export async function generate(site) {
  if (site.shape === 'blog') copyBlog(site);
  else await writeSources(site);
  backdate(site.folder);
}

/** The blog starter, or an Astro site with its posts and its stylesheet. */
function copyBlog({folder, tool}) {
  const copy = (from, to) => fs.cpSync(from, path.join(folder, to), {recursive: true});
  if (tool === 'astro') copy(inBench('sites/astro-blog'), '.');
  const parts = tool === 'astro' ? ['package.json', 'public', 'src/posts', 'src/styles.css'] : ['.'];
  for (const part of parts) copy(inCheckout('starters/blog', part), part);
}

async function writeSources(site) {
  const {folder, tool, shape, pages, transpiler, watch, cache, highlight, rebuild, checkLinks} = site;
  // Both tools build the same Next app.
  const isApp = shape === 'app';
  const docsParts = tool === 'starlight' ? [tool] : [];
  for (const part of shape === 'docs' ? docsParts : ['common', isApp ? 'next' : tool])
    fs.cpSync(inBench('sites', part), folder, {recursive: true});
  // That site has the command line's defaults.
  if (shape === 'folders') fs.rmSync(path.join(folder, 'site.config.js'), {force: true});
  const images = shape === 'photos' && {widths: PHOTO_WIDTHS, quality: 80};
  const options = {markdown: {highlight}, incremental: rebuild, checkLinks, images};
  const files = {
    // Astro bundles Starlight only if the site depends on it.
    'package.json': JSON.stringify({
      private: true,
      type: 'module',
      dependencies: tool === 'starlight' ? {'@astrojs/starlight': '*'} : undefined,
    }),
    'settings.js': `export default ${JSON.stringify({transpiler, watch, cache, shape, pages, options})};\n`,
    ...(!isApp && SOURCES[tool][shape](site)),
  };
  if (images) await addPhotos(folder, pages);
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), {recursive: true});
    fs.writeFileSync(file, text);
  }
}

// webpack's watcher and cache treat a file from the last few seconds as one that may have changed.
function backdate(folder) {
  const past = new Date(Date.now() - 60_000);
  for (const name of ['.', ...fs.readdirSync(folder, {recursive: true})])
    fs.utimesSync(path.join(folder, name), past, past);
}
