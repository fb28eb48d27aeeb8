import fs from 'node:fs';
import path from 'node:path';
import {fail} from '../../shared/errors/index.js';
import {displayPath} from '../../shared/paths.js';
import type {Report} from '../../shared/report.js';

type Named<T> = string | string[] | Record<string, string | T>;

/** Partials or helpers: files by their path in a folder, without extension, or as a map names them. */
export function listNamed<T>(
  report: Report,
  given: Named<T> | undefined,
  usual: string,
  extension: RegExp,
): [string, string | T][] {
  if (given !== undefined && typeof given !== 'string' && !Array.isArray(given)) {
    return Object.entries(given).map(([name, item]) => [
      name,
      typeof item === 'string' ? path.resolve(report.root, item) : item,
    ]);
  }
  return [given ?? usual].flat().flatMap((name) => {
    const folder = path.resolve(report.root, name);
    const exists = fs.existsSync(folder);
    (exists ? report.folders : report.missing).add(folder);
    if (!exists && given)
      fail('option-failed', undefined, 'handlebars', `the folder ${name} does not exist.`);
    const files = exists
      ? fs.readdirSync(folder, {recursive: true, encoding: 'utf8'}).filter((file) => extension.test(file))
      : [];
    return files
      .toSorted()
      .map((file): [string, string] => [
        displayPath(folder, path.join(folder, file)).replace(extension, ''),
        path.join(folder, file),
      ]);
  });
}
