// The split reads one file, so it cannot see which fields an imported component reads. The bundle can.
import type {Compilation, Module} from 'webpack';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {isProjectCode, resourceOf, sourceOf} from './resource.js';

const wordsByEntry = new WeakMap<Compilation, Map<string, Set<string>>>();

/** A secret-looking field that the page's client code names is meant to travel, and a lost one is needed. */
export function withoutNamedFields(
  compilation: Compilation,
  entry: string | undefined,
  problems: Problem[],
): Problem[] {
  return problems.flatMap((found) => {
    const {field} = found as {field?: string};
    if (!entry || !field || !wordsOf(compilation, entry).has(field)) return [found];
    return found.code === 'field-lost' ? [problem('lost-field-read', found.at, field)] : [];
  });
}

/** Whether the client code of an entry that loads `file` names a field. */
export function isNamedWith(compilation: Compilation, file: string, field: string): boolean {
  return [...compilation.entrypoints.keys()].some(
    (entry) =>
      wordsOf(compilation, entry).has(field) &&
      modulesOf(compilation, entry).some((module) => resourceOf(module)[0] === file),
  );
}

function wordsOf(compilation: Compilation, entry: string): Set<string> {
  const known = wordsByEntry.get(compilation) ?? new Map<string, Set<string>>();
  wordsByEntry.set(compilation, known);
  // Packages do not count: React itself names `password`.
  if (!known.has(entry))
    known.set(entry, new Set(modulesOf(compilation, entry).filter(isProjectCode).flatMap(fieldsIn)));
  return known.get(entry)!;
}

function modulesOf({entrypoints, chunkGraph}: Compilation, entry: string): Module[] {
  const chunks = [...(entrypoints.get(entry)?.chunks ?? [])].flatMap((chunk) => [
    chunk,
    ...chunk.getAllAsyncChunks(),
  ]);
  return [...new Set(chunks)]
    .flatMap((chunk) => [...chunkGraph.getChunkModulesIterable(chunk)])
    .flatMap((module) => (module as {modules?: Module[]}).modules ?? [module]);
}

/** The names after a dot, in brackets or in a pattern. The text of `type="password"` is none of these. */
function fieldsIn(module: Module): string[] {
  const code = sourceOf(module);
  const names = code.matchAll(/\.([\w$]+)|\[['"]([^'"\n]+)['"]\]|[{,]\s*([\w$]+)\s*(?=[,}=]|:\s*[\w$])/g);
  return Array.from(names, ([, member, quoted, taken]) => (member ?? quoted ?? taken)!);
}
