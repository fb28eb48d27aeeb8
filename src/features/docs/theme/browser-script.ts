import fs from 'node:fs';
import {ownFile} from '../../../shared/paths.js';

/** A file of `browser` as a block of a classic script. Those files import nothing, and no string in them spans lines. */
export function browserScript(name: string): string {
  const lines = fs
    .readFileSync(ownFile(`features/docs/browser/${name}.js`), 'utf8')
    .split('\n')
    .map((line) => line.trim());
  return `{\n${lines.filter((line) => line && !/^(\/\/|\/\*|export \{\};)/.test(line)).join('\n')}\n}`;
}
