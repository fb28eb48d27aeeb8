// Writes `next-env.d.ts`. Most apps keep it out of their repository, and their `tsc` fails until a build has made it.
import fs from 'node:fs';
import path from 'node:path';
import {hasPackage} from '../../../shared/packages.js';
import {isFile, ownFile} from '../../../shared/paths.js';

const HEADER = '// Written by jsx-page-loader, in place of Next. Do not edit it.';
/** Next writes only comments, references and bare imports. */
const DECLARES = /^(?!\s*(\/\/|import ["']|$))/m;
const ROUTE_TYPES = ['./.next/types/routes.d.ts', './.next/dev/types/routes.d.ts'];

const declarations = (name: string): string =>
  fs.readFileSync(ownFile(`../src/features/next/types/${name}.d.ts`), 'utf8');

export function writeTypes(root: string): void {
  const file = path.join(root, 'next-env.d.ts');
  const exists = (name: string): boolean => isFile(path.join(root, name));
  const hasNext = hasPackage(root, 'next');
  const before = isFile(file) ? fs.readFileSync(file, 'utf8') : undefined;
  if (before !== undefined && !before.trimStart().startsWith(HEADER)) {
    const named = Array.from(before.matchAll(/["'](\.\/.*\.d\.ts)["']/g), ([, name]) => name!);
    // The user's own stays, and Next's for as long as it works.
    if (DECLARES.test(before) || (hasNext && named.every(exists))) return;
  }

  const routes = hasNext ? ROUTE_TYPES.find(exists) : undefined;
  const text = [
    HEADER,
    ...(hasNext
      ? ['next', 'next/image-types/global'].map((name) => `/// <reference types="${name}" />`)
      : [declarations('modules')]),
    routes
      ? `/// <reference path="${routes}" />\n`
      : !hasNext || hasPackage(root, 'next', '15.5')
        ? declarations('routes')
        : '',
  ].join('\n');
  if (text !== before) fs.writeFileSync(file, text);
}
