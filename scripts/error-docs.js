// Writes the tables of docs/errors.md from the catalogue. The text above the first of them is kept.
import fs from 'node:fs';
import {fileURLToPath} from 'node:url';
import {format, resolveConfig} from 'prettier';
import {sections} from '../build/shared/errors/index.js';

export const file = fileURLToPath(new URL('../docs/errors.md', import.meta.url));

export async function errorDocs() {
  const tables = Object.entries(sections).map(([title, diagnostics]) => {
    const rows = Object.entries(diagnostics).map(
      ([name, {level, summary}]) => `| \`${name}\` | ${level} | ${summary} |\n`,
    );
    return `## ${title}\n\n| Name | Level | Cause |\n|-|-|-|\n${rows.join('')}\n`;
  });
  const [introduction] = fs.readFileSync(file, 'utf8').split(`## ${Object.keys(sections)[0]}`);
  return format(introduction + tables.join(''), {...(await resolveConfig(file)), filepath: file});
}

if (process.argv[1] === fileURLToPath(import.meta.url)) fs.writeFileSync(file, await errorDocs());
