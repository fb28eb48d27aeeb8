import fs from 'node:fs';
import path from 'node:path';
import {slug} from 'github-slugger';
import {expect, test} from 'vitest';
import {OPTION_NAMES} from '../../build/config/schema.js';

const checkout = path.resolve(import.meta.dirname, '../..');
const manual = fs
  .readdirSync(path.join(checkout, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const prose = (file) => fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');

test.each(['README.md', 'CONTRIBUTING.md', 'bench/README.md', ...manual])(
  'the links of %s lead somewhere',
  (name) => {
    const file = path.join(checkout, name);
    const broken = Array.from(
      prose(file)
        .replace(/`!?\[[^`]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)]+)\)/g),
      ([, link]) => link,
    ).filter((link) => {
      const [relative, anchor] = link.split('#');
      const target = relative ? path.resolve(path.dirname(file), relative) : file;
      if (!fs.existsSync(target)) return true;
      return (
        anchor &&
        !prose(target)
          .match(/(?<=^#+ ).*/gm)
          .some((heading) => slug(heading) === anchor)
      );
    });
    expect(broken).toEqual([]);
  },
);

test('the README lists every page of the manual', () => {
  const readme = prose(path.join(checkout, 'README.md'));
  expect(manual.filter((name) => !readme.includes(`(${name})`))).toEqual([]);
});

test('the reference lists every option, import and exported name', async () => {
  const reference = fs.readFileSync(path.join(checkout, 'docs/api.md'), 'utf8');
  const rowOf = (name) => reference.split('\n').find((line) => line.startsWith(`| \`${name}\` `));
  expect(OPTION_NAMES.filter((name) => !rowOf(name))).toEqual([]);

  const {exports} = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'));
  const missing = [];
  for (const [subpath, file] of Object.entries(exports).filter(([name]) => name !== './package.json')) {
    const row = rowOf(`jsx-page-loader${subpath.slice(1)}`);
    const names =
      typeof file === 'string' && file.endsWith('.js')
        ? Object.keys(await import(path.join(checkout, file)))
        : [];
    const unlisted = names.filter(
      (name) => !/^(default|module\.exports)$/.test(name) && !row?.includes(`\`${name}\``),
    );
    missing.push(...(row ? unlisted : [subpath]));
  }
  expect(missing).toEqual([]);
});
