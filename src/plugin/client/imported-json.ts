// Finds secrets in imported JSON files, which ship as code with the fields that no client code reads.
import fs from 'node:fs';
import type {Module} from 'webpack';
import {findUnnamedSecrets} from '../../prerender/page/secret-fields.js';
import {formatPath} from '../../shared/encode.js';
import {problem} from '../../shared/errors/index.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import {positionAt} from '../../shared/text.js';
import type {Build} from '../bundler/build.js';
import {emittedScripts, searchableText} from './emitted-scripts.js';
import {isNamedWith} from './named-fields.js';
import {resourceOf} from './resource.js';

/** The project's JSON files among some modules. */
export function jsonFilesOf(modules: Iterable<Module>): string[] {
  const files = [...modules].flatMap((module) => (module.type === 'json' ? [resourceOf(module)[0]] : []));
  return [...new Set(files)].filter((file) => file.endsWith('.json') && !PACKAGE_FILE.test(file));
}

export function checkImportedJson(build: Build, files: string[]): void {
  const {compilation} = build;
  let scripts: string[] | undefined;
  for (const file of files) {
    const source = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
    for (const {field, path, value} of findUnnamedSecrets(parse(source), {at: {}, whole: true})) {
      scripts ??= [...emittedScripts(compilation).values()];
      // The bundler drops the fields that it can prove unused.
      const ships = scripts.some(
        (text) => text.includes(field) && text.includes(searchableText(String(value))),
      );
      if (!ships || isNamedWith(compilation, file, field)) continue;
      // With a line, the message would show the value in its code frame.
      const {line} = positionAt(source, Math.max(0, source.indexOf(JSON.stringify(field))));
      build.add(problem('secret-imported', {file}, formatPath(path), line));
    }
  }
}

/** The bundler reports a file that is not JSON. */
function parse(source: string): unknown {
  try {
    return JSON.parse(source.trimStart());
  } catch {
    return undefined;
  }
}
