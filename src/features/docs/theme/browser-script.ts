import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

/** A file of `browser` as a block of a classic script. Those files import nothing, and no string in them spans lines. */
export function browserScript(name: string): string {
  const file = path.join(fileURLToPath(import.meta.url), '../../browser', `${name}.js`);
  const lines = fs
    .readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.trim());
  return `{\n${lines.filter((line) => line && !/^(\/\/|\/\*|export \{\};)/.test(line)).join('\n')}\n}`;
}
