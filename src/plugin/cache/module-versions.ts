import {COLLECTION_LOADER} from '../../loader/collection-loader.js';
import {fileOfModuleUrl} from '../../prerender/protocol.js';
import {reach} from '../../shared/graph.js';
import {shortHash} from '../../shared/hash.js';
import {ownFile} from '../../shared/paths.js';
import type {TemplateModule} from '../templates/graph.js';

/** These modules and what they import, but for the entries of collections, whose use is recorded page by page. */
export function withOwnImports(roots: TemplateModule[]): TemplateModule[] {
  const next = ({file, imports}: TemplateModule): TemplateModule[] =>
    file === COLLECTION_LOADER ? [] : imports.map(({module}) => module);
  return [...reach(roots, next).keys()];
}

/** Changes with the code of these modules and of what they import. */
export function versionOfModules(roots: TemplateModule[]): string {
  const versions = withOwnImports(roots).map(({id, file, version}) =>
    file === COLLECTION_LOADER ? id : id + version,
  );
  return shortHash(versions.join('\n'));
}

/**
 * Adds to each module's version the code that the bundle holds for it. That shows what plugins such as
 * DefinePlugin have put in, which may differ from one process to the next. Each module is one line.
 */
export function addBundledCode(modules: Iterable<TemplateModule>, bundle: string): void {
  const lines = new Map<string, string[]>();
  for (const {0: mark, index} of bundle.matchAll(/sourceURL=template:[\w-]+/g)) {
    const file = fileOfModuleUrl(mark.slice('sourceURL='.length))!;
    lines.set(file, [
      ...(lines.get(file) ?? []),
      shortHash(bundle.slice(bundle.lastIndexOf('\n', index), index)),
    ]);
  }
  // The loader that gives assets their URLs stands for many modules, each of which only imports its file.
  for (const module of modules)
    if (!module.file.startsWith(ownFile('loader/')))
      module.version += lines.get(module.file)?.toSorted().join() ?? '';
}
