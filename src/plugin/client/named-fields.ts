import type {Compilation, Module} from 'webpack';
import {ownFile, PACKAGE_FILE} from '../../shared/paths.js';
import type {Problem} from '../../shared/errors/index.js';
import {resourceOf} from './resource.js';

const wordsByEntry = new WeakMap<Compilation, Map<string, Set<string>>>();

/**
 * Drops the warnings about a captured field that some client file of the page names. The split reads one file,
 * so it cannot see what an imported component reads.
 */
export function withoutNamedFields(
  compilation: Compilation,
  entry: string | undefined,
  warnings: Problem[],
): Problem[] {
  return warnings.filter((warning) => {
    const {field} = warning as {field?: string};
    return warning.code !== 'secret-captured' || !entry || !field || !wordsOf(compilation, entry).has(field);
  });
}

function wordsOf(compilation: Compilation, entry: string): Set<string> {
  const known = wordsByEntry.get(compilation) ?? new Map<string, Set<string>>();
  wordsByEntry.set(compilation, known);
  if (!known.has(entry)) known.set(entry, new Set(ownModulesOf(compilation, entry).flatMap(fieldsIn)));
  return known.get(entry)!;
}

/** Packages do not count: React itself names `password`. */
function ownModulesOf({entrypoints, chunkGraph}: Compilation, entry: string): Module[] {
  const chunks = [...(entrypoints.get(entry)?.chunks ?? [])].flatMap((chunk) => [
    chunk,
    ...chunk.getAllAsyncChunks(),
  ]);
  return [...new Set(chunks)]
    .flatMap((chunk) => [...chunkGraph.getChunkModulesIterable(chunk)])
    .flatMap((module) => (module as {modules?: Module[]}).modules ?? [module])
    .filter((module) => {
      const [file] = resourceOf(module);
      return (
        module.type.startsWith('javascript') &&
        file &&
        !PACKAGE_FILE.test(file) &&
        !file.startsWith(ownFile(''))
      );
    });
}

/** The names after a dot, in brackets or in a pattern. The text of `type="password"` is none of these. */
function fieldsIn(module: Module): string[] {
  const code = String(module.originalSource()?.source() ?? '');
  const names = code.matchAll(/\.([\w$]+)|\[['"]([^'"\n]+)['"]\]|[{,]\s*([\w$]+)\s*(?=[,}=]|:\s*[\w$])/g);
  return Array.from(names, ([, member, quoted, taken]) => (member ?? quoted ?? taken)!);
}
