import fs from 'node:fs';
import {expect, test} from 'vitest';
import {errorDocs, file} from '../../scripts/error-docs.js';

test('the list of errors is what `npm run docs:errors` writes', async () => {
  expect(fs.readFileSync(file, 'utf8')).toBe(await errorDocs());
});
