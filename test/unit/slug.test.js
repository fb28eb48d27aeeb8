import fc from 'fast-check';
import {expect, test} from 'vitest';
import {slug} from '../../build/injectors/slug.js';
import {isPortable} from '../../build/site/outputs.js';

test.each([
  ['Green Tea', 'green-tea'],
  [' What’s new, in 2024? ', 'whats-new-in-2024'],
  ['TCP/IP', 'tcp-ip'],
  ['C', 'c'],
  ['C#', 'c-sharp'],
  ['C++', 'c-plus-plus'],
  ['A-', 'a-minus'],
  ['.NET', 'dot-net'],
  ['Node.js', 'node-js'],
  ['Straße', 'strasse'],
  ['Cafe\u0301', 'café'],
  ['हिन्दी 日本語', 'हिन्दी-日本語'],
  ['🎉', '1f389'],
  ['..', '2e-2e'],
  ['Index', 'index-'],
  [2024, '2024'],
])('%s gives %s', (text, expected) => expect(slug(text)).toBe(expected));

test('any text gives one portable name, whatever its case', () => {
  fc.assert(
    fc.property(fc.string({unit: 'binary', maxLength: 200, size: 'max'}), fc.string(), (...texts) => {
      for (const name of texts.map(slug)) {
        expect(name).toMatch(/^[\p{L}\p{N}\p{M}-]+$/u);
        expect(isPortable(name) && Buffer.byteLength(`${name}.html`) <= 255).toBe(true);
      }
      expect(slug(texts[1].toUpperCase())).toBe(slug(texts[1]));
    }),
  );
  expect(slug(`${'a'.repeat(300)}b`)).not.toBe(slug(`${'a'.repeat(300)}c`));
});
