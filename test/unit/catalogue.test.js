import fs from 'node:fs';
import {expect, test} from 'vitest';
import {catalogue} from '../../dist/shared/errors/index.js';

test('the manual lists each error once, and no other', () => {
  const manual = fs.readFileSync(new URL('../../docs/errors.md', import.meta.url), 'utf8');
  const listed = Array.from(manual.matchAll(/^\| `([\w-]+)`/gm), ([, name]) => name);
  expect(listed.toSorted()).toEqual(Object.keys(catalogue).toSorted());
});
