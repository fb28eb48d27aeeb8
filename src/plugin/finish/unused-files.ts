// The bundler makes the files of every entry, though no page may turn out to need them.
import type {Compilation} from 'webpack';
import {entryNamesOf} from '../client/entries.js';
import {filesOnlyOf} from '../client/files.js';
import type {PlannedPage} from '../prepare.js';
import {dropFiles} from './drop-files.js';
import type {PageWriter} from './page-writer.js';

/** Removes the files that are in every page that needs them, and the bundles of tags that no page rendered. */
export function dropUnlinkedFiles(
  compilation: Compilation,
  pages: PlannedPage[],
  {inlined, linked}: PageWriter,
): void {
  const clients = [...new Set(pages.map(({client}) => client))];
  const isUsed = (name: string): boolean => linked.has(name) || inlined.has(name);
  const unrendered = new Set(
    clients
      .flatMap(({bundles}) => [...bundles.values()])
      .filter((name) => {
        const own = compilation.entrypoints.get(name)?.getEntrypointChunk().files ?? [];
        return ![...own].some(isUsed);
      }),
  );
  const whole = inlined.size
    ? filesOnlyOf(compilation, new Set(clients.flatMap(entryNamesOf))).filter((name) => inlined.has(name))
    : [];
  const unused = unrendered.size
    ? [...filesOnlyOf(compilation, unrendered), ...lazyFilesOnlyOf(compilation, unrendered)]
    : [];
  dropFiles(
    compilation,
    [...new Set([...whole, ...unused])].filter((name) => !linked.has(name) && compilation.getAsset(name)),
  );
}

function lazyFilesOnlyOf(compilation: Compilation, names: Set<string>): string[] {
  const own = new Set<string>();
  const others = new Set<string>();
  for (const [name, entrypoint] of compilation.entrypoints) {
    for (const chunk of entrypoint.getEntrypointChunk().getAllReferencedChunks())
      for (const file of chunk.files) (names.has(name) ? own : others).add(file);
  }
  return [...own].filter((file) => !others.has(file));
}
