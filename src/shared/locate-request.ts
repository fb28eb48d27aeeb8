import fs from 'node:fs';
import type {Location} from './errors/index.js';
import {decodeText, positionAt} from './text.js';
import {decodePath} from './urls.js';

/** Where a source file makes a request. The bundler's own position is in compiled code. */
export function locateRequest(file: string, request: string): Location {
  const source = fs.readFileSync(file, 'utf8');
  const offset = Math.max(source.indexOf(`'${request}'`), source.indexOf(`"${request}"`));
  return {file, ...(offset < 0 ? {} : positionAt(source, offset))};
}

/** Where a file first has a URL, for one that was found in what the file compiles to. */
export function locateText(
  file: string,
  url: string,
  text = decodeText(fs.readFileSync(file), {lenient: true}),
): Location {
  const offset = [url, decodePath(url)].map((spelling) => text.indexOf(spelling)).find((found) => found >= 0);
  return {file, ...(offset === undefined ? {} : positionAt(text, offset))};
}
