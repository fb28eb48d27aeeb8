import fs from 'node:fs';
import type {Location} from './errors/index.js';
import {positionAt} from './text.js';

/** Where a source file makes a request. The bundler's own position is in compiled code. */
export function locateRequest(file: string, request: string): Location {
  const source = fs.readFileSync(file, 'utf8');
  const offset = Math.max(source.indexOf(`'${request}'`), source.indexOf(`"${request}"`));
  return {file, ...(offset < 0 ? {} : positionAt(source, offset))};
}
