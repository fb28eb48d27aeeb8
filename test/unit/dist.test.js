// `scripts/bundle.js` makes `dist` from lists of files, which must cover all that the code names by its path.
import fs from 'node:fs';
import path from 'node:path';
import {globSync} from 'tinyglobby';
import {expect, test} from 'vitest';

const checkout = path.resolve(import.meta.dirname, '../..');
const dist = path.join(checkout, 'dist');
const scripts = globSync('**/*.{js,cjs}', {cwd: dist, absolute: true});

test('every file of its own that the package names is in it', () => {
  const named = scripts.flatMap((file) => {
    const code = fs.readFileSync(file, 'utf8');
    return [
      ...Array.from(code.matchAll(/\bownFile\(["']([^"']+)["']\)/g), ([, name]) => name),
      ...Array.from(code.matchAll(/#own\(["']([^"']+)["']\)/g), ([, name]) => `${name}.js`),
    ];
  });
  expect(named).toEqual(expect.arrayContaining(['loader/split-loader.js', 'render/start.js']));
  expect(named.filter((name) => !fs.existsSync(path.join(dist, name)))).toEqual([]);
});
