import fs from 'node:fs';
import path from 'node:path';
import {allContent} from '../sites/common/content.js';
import {inBench} from './paths.js';
import {SOURCES} from './sources.js';

/** Writes a site's sources into its folder. */
export function generate({folder, tool, pages, template, transpiler, watch, cache}) {
  for (const part of ['common', tool]) fs.cpSync(inBench('sites', part), folder, {recursive: true});
  const sources = SOURCES[tool];
  const files = Object.assign(
    {
      'package.json': '{"private": true, "type": "module"}\n',
      'settings.js': `export default ${JSON.stringify({transpiler, watch, cache})};\n`,
    },
    ...(template ? [sources.template(pages)] : allContent(pages).map(sources.page)),
  );
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), {recursive: true});
    fs.writeFileSync(file, text);
  }
  backdate(folder);
}

// webpack's watcher and cache treat a file from the last few seconds as one that may have changed.
function backdate(folder) {
  const past = new Date(Date.now() - 60_000);
  for (const name of ['.', ...fs.readdirSync(folder, {recursive: true})])
    fs.utimesSync(path.join(folder, name), past, past);
}
