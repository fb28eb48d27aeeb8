import fs from 'node:fs';
import path from 'node:path';
import {slug} from 'github-slugger';
import {expect, test} from 'vitest';

const checkout = path.resolve(import.meta.dirname, '../..');
const manual = fs
  .readdirSync(path.join(checkout, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const prose = (file) => fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');

test.each(['README.md', 'bench/README.md', ...manual])('the links of %s lead somewhere', (name) => {
  const file = path.join(checkout, name);
  const broken = Array.from(prose(file).matchAll(/\]\((?!https?:)([^)]+)\)/g), ([, link]) => link).filter(
    (link) => {
      const [relative, anchor] = link.split('#');
      const target = relative ? path.resolve(path.dirname(file), relative) : file;
      if (!fs.existsSync(target)) return true;
      return (
        anchor &&
        !prose(target)
          .match(/(?<=^#+ ).*/gm)
          .some((heading) => slug(heading) === anchor)
      );
    },
  );
  expect(broken).toEqual([]);
});

test('the README lists every page of the manual', () => {
  const readme = prose(path.join(checkout, 'README.md'));
  expect(manual.filter((name) => !readme.includes(`(${name})`))).toEqual([]);
});
