import fs from 'node:fs';
import path from 'node:path';
import type {PublicFolder} from '../config/config.js';
import {fail} from '../shared/errors/index.js';
import {findFiles} from '../shared/globs.js';
import type {CopiedOutput} from '../shared/outputs.js';
import {displayPath, isInside, realPath} from '../shared/paths.js';
import {STRAY_FILE} from '../shared/private-files.js';
import type {Report} from '../shared/report.js';

export function listPublicFiles(
  report: Report,
  {name: publicDir, ignore, isOptional}: PublicFolder,
  outputFolder: string,
): CopiedOutput[] {
  const folder = path.resolve(report.root, publicDir);
  if (!fs.statSync(folder, {throwIfNoEntry: false})?.isDirectory()) {
    report.missing.add(folder);
    if (isOptional) return [];
    fail('public-dir-missing', undefined, publicDir, 'is not a folder');
  }
  if (isInside(folder, outputFolder))
    fail('public-dir-missing', undefined, publicDir, 'holds the output folder');
  report.folders.add(folder);
  const isStray = (name: string): boolean =>
    STRAY_FILE.test(name) || STRAY_FILE.test(displayPath(folder, realPath(path.join(folder, name))));
  return findFiles(folder, '**/*', {dot: true, ignore})
    .filter((name) => !isStray(name))
    .map((name) => ({
      kind: 'copy',
      path: name,
      file: path.join(folder, name),
    }));
}
