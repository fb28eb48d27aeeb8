// The linter's rule against cycles sees files, but not folders. Imports of types count here too.
import fs from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';

const checkout = path.resolve(import.meta.dirname, '../..');
const source = path.join(checkout, 'src');

/** Each import among some files, as the importer and the imported file. */
function importsOf(files) {
  return Object.entries(files).flatMap(([file, text]) =>
    Array.from(
      text.matchAll(/^(?:import|export) [^;]*?'(\.[^']+)';$|\bimport\('(\.[^']+)'\)/gm),
      ([, request, lazy]) => [file, path.posix.join(path.posix.dirname(file), request ?? lazy)],
    ),
  );
}

/**
 * Within each folder, its own files are one node and each subfolder is another. An import is an edge between the
 * nodes of the deepest folder that holds both files.
 */
function findCycles(imports) {
  const edges = new Map();
  for (const pair of imports) {
    const [from, to] = pair.map((file) => [...file.split('/').slice(0, -1), '*']);
    const depth = from.findIndex((name, index) => name !== to[index]);
    if (depth < 0) continue;
    const [start, end] = [from, to].map((names) => names.slice(0, depth + 1).join('/'));
    edges.set(start, new Set(edges.get(start)).add(end));
  }
  const isOnCycle = (node) => {
    const reached = new Set(edges.get(node));
    for (const each of reached) for (const next of edges.get(each) ?? []) reached.add(next);
    return reached.has(node);
  };
  return [...edges.keys()].filter(isOnCycle).toSorted();
}

const imports = importsOf(
  Object.fromEntries(
    fs
      .readdirSync(source, {recursive: true})
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => [name.replaceAll(path.sep, '/'), fs.readFileSync(path.join(source, name), 'utf8')]),
  ),
);
const featureOf = (file) => /^features\/([^/]+)\//.exec(file)?.[1];

test('no folders import each other in a cycle, at any depth', () => {
  expect(findCycles(imports)).toEqual([]);
});

test('a cycle is found between a folder and its subfolder, and among nested folders', () => {
  const files = {
    'a/index.ts': `import {\n  b,\n} from './inner/b.js';`,
    'a/inner/b.ts': `import type {A} from '../other.js';`,
    'c/one/deep/d.ts': `await import('../../two/e.js');`,
    'c/two/e.ts': `export * from '../one/f.js';\nimport '../../a/index.js';`,
  };
  expect(findCycles(importsOf(files))).toEqual(['a/*', 'a/inner', 'c/one', 'c/two']);
});

test('a feature is imported only by its own files and by the lists of features', () => {
  const strangers = imports.filter(([from, to]) => featureOf(to) && featureOf(from) !== featureOf(to));
  expect(new Set(strangers.map(([from]) => from))).toEqual(
    new Set(['features/index.ts', 'features/integrations.ts']),
  );
});

test('only the pipeline reads the list of features', () => {
  const readers = imports.filter(([, to]) => to === 'features/index.js');
  expect(readers.map(([from]) => from)).toEqual(['plugin/pipeline.ts']);
});

test('code for the browser imports only code for the browser', () => {
  const outward = imports.filter(
    ([from, to]) => /^(render|shared\/browser)\//.test(from) && !/^(render|shared\/browser)\//.test(to),
  );
  expect(outward).toEqual([]);
});

test('the architecture names each folder, and a folder imports only from those above it there', () => {
  const manual = fs.readFileSync(path.join(checkout, 'docs/architecture.md'), 'utf8');
  const table = manual.slice(manual.indexOf('## Folders')).split(/^## /m)[1];
  const folders = Array.from(table.matchAll(/^\| `(\w+)` /gm), ([, folder]) => folder);
  expect(folders.toSorted()).toEqual(fs.readdirSync(source).toSorted());
  const rank = (file) => folders.indexOf(file.split('/')[0]);
  expect(imports.filter(([from, to]) => rank(to) > rank(from))).toEqual([]);
});
