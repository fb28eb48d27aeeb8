// Holds the table in docs/architecture.md. The linter's rule against cycles sees files, but not folders.
import fs from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';

const checkout = path.resolve(import.meta.dirname, '../..');
const source = path.join(checkout, 'src');

/** For each folder, what it may import: folders or files, and those that it may take only types from. */
function readTable() {
  const manual = fs.readFileSync(path.join(checkout, 'docs/architecture.md'), 'utf8');
  const rows = manual.matchAll(/^\| `(\w+)` +\|[^|]+\|([^|]+)\|$/gm);
  const names = (text = '') => Array.from(text.matchAll(/`([\w/.]+)`/g), ([, name]) => name);
  return new Map(
    Array.from(rows, ([, folder, cell]) => {
      const [code, types] = cell.split('types of');
      return [folder, {code: names(code), types: names(types)}];
    }),
  );
}

function findBreaches(table, files) {
  return Object.entries(files).flatMap(([file, text]) => {
    const [folder] = file.split('/');
    const {code = [], types = []} = table.get(folder) ?? {};
    const imports = text.matchAll(/^(?:import|export) (type )?[^;]*?'(\.[^']+)';$|\bimport\('(\.[^']+)'\)/gm);
    return Array.from(imports).flatMap(([, isType, request, lazy]) => {
      const target = path.posix.join(path.posix.dirname(file), request ?? lazy).replace(/\.js$/, '.ts');
      const allowed = [folder, ...code, ...(isType ? types : [])];
      return allowed.some((each) => target === each || target.startsWith(`${each}/`))
        ? []
        : [`${file} -> ${target}`];
    });
  });
}

test('each folder imports only what the table allows', () => {
  const names = fs.readdirSync(source, {recursive: true}).filter((name) => name.endsWith('.ts'));
  const files = names.map((name) => [
    name.replaceAll(path.sep, '/'),
    fs.readFileSync(path.join(source, name), 'utf8'),
  ]);
  expect([...readTable().keys()].toSorted()).toEqual(fs.readdirSync(source).toSorted());
  expect(findBreaches(readTable(), Object.fromEntries(files))).toEqual([]);
});

test('a folder imports only folders above it in the table, so there is no cycle', () => {
  const folders = [...readTable().keys()];
  const upward = [...readTable()].flatMap(([folder, {code, types}]) =>
    [...code, ...types].filter(
      (each) => !folders.slice(0, folders.indexOf(folder)).includes(each.split('/')[0]),
    ),
  );
  expect(upward).toEqual([]);
});

test('an import against the table is found', () => {
  const files = {
    'site/a.ts': `import {\n  Build,\n} from '../plugin/build.js';\nawait import('../html/minify.js');`,
    'injectors/b.ts': `import type {A} from '../shared/text.js';\nimport {b} from '../shared/text.js';`,
  };
  expect(findBreaches(readTable(), files)).toEqual([
    'site/a.ts -> plugin/build.ts',
    'site/a.ts -> html/minify.ts',
    'injectors/b.ts -> shared/text.ts',
  ]);
});
