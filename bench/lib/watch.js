// Run in a site's folder. Starts webpack's watcher, edits one page several times, and prints the median wait.
import fs from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {pathToFileURL} from 'node:url';
import webpack from 'webpack';
import {median} from './median.js';

const EDITS = 7;
const QUIET_MS = 1000;
const PATIENCE_MS = 120_000;
const SOURCE = 'pages/page-1.jsx';
const OUTPUT = 'dist/page-1.html';

const {default: config} = await import(pathToFileURL(path.resolve('webpack.config.js')));
const original = fs.readFileSync(SOURCE, 'utf8');
process.on('exit', () => fs.writeFileSync(SOURCE, original));

let onBuilt;
const compiler = webpack(config);
const watching = compiler.watch({}, (error, stats) => {
  if (error || stats.hasErrors()) fail(error ?? stats.toString('errors-only'));
  onBuilt();
});

function fail(reason) {
  console.error(reason);
  process.exit(1);
}

/** Resolves at the end of the first build that leaves `text` in the page on disk. */
function builtWith(text) {
  const timer = setTimeout(fail, PATIENCE_MS, `No build wrote ${text} to ${OUTPUT}.`);
  return new Promise((resolve) => {
    onBuilt = () => fs.readFileSync(OUTPUT, 'utf8').includes(text) && resolve();
  }).finally(() => clearTimeout(timer));
}

async function timeEdit(text) {
  do await sleep(QUIET_MS);
  while (watching.running);
  const built = builtWith(text);
  const start = performance.now();
  fs.writeFileSync(SOURCE, original.replace('</Layout>', `${text}</Layout>`));
  await built;
  return (performance.now() - start) / 1000;
}

await builtWith('</main>');
const edits = [];
for (let edit = 1; edit <= EDITS; edit++) edits.push(await timeEdit(`<p>Edit ${edit}</p>`));
await new Promise((resolve) => watching.close(resolve));
await new Promise((resolve) => compiler.close(resolve));
console.log(JSON.stringify({wall: median(edits), edits}));
