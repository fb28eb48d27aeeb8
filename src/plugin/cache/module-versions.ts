import {fileOfModuleUrl} from '../../prerender/protocol.js';
import {reach} from '../../shared/graph.js';
import {shortHash} from '../../shared/hash.js';
import {ownFile} from '../../shared/paths.js';
import type {TemplateModule} from '../templates/graph.js';

/** These modules and what they import, but for the entries of collections, whose use is recorded page by page. */
function withOwnImports(roots: TemplateModule[]): TemplateModule[] {
  const next = ({facts, imports}: TemplateModule): TemplateModule[] =>
    facts.isIndex ? [] : imports.map(({module}) => module);
  return [...reach(roots, next).keys()];
}

/** Changes with the code of these modules and of what they import. */
export function versionOfModules(roots: TemplateModule[]): string {
  const versions = withOwnImports(roots).map(({id, facts, version}) => (facts.isIndex ? id : id + version));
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
  // A loader of this package stands for many modules, each of which only imports files.
  for (const module of modules)
    if (!module.file.startsWith(ownFile('loader/')) && !module.facts.isIndex)
      module.version += lines.get(module.file)?.toSorted().join() ?? '';
}
