import type {Compilation, Module, NormalModule} from 'webpack';
import {fileOf, ownFile, PACKAGE_FILE, splitQuery} from '../../shared/paths.js';
import {importKind, isStaticImport} from '../bundler/differences.js';

/** Both are empty for a module that has no file, such as an external. */
export function resourceOf(module: Module): [file: string, query: string] {
  const {resource = ''} = module as Partial<NormalModule>;
  return [fileOf(resource), splitQuery(resource)[1]];
}

/** Whether a module is JavaScript of the project's own, and not of a package. */
export function isProjectCode(module: Module): boolean {
  const [file] = resourceOf(module);
  return (
    module.type.startsWith('javascript') &&
    file !== '' &&
    !PACKAGE_FILE.test(file) &&
    !file.startsWith(ownFile(''))
  );
}

/** A module's code as its loaders left it. */
export function sourceOf(module: Module): string {
  return String(module.originalSource()?.source() ?? '');
}

/** The exports that other modules take from a module, if they show. Unlike `usedExports`, this works in every mode. */
export function importedNames({moduleGraph}: Compilation, module: Module): string[] | undefined {
  const names = Array.from(moduleGraph.getIncomingConnections(module)).flatMap(({dependency}) => {
    if (importKind(dependency) !== 'other') return [(dependency as {ids?: string[]}).ids?.[0]];
    return isStaticImport(dependency) ? [] : [undefined];
  });
  return names.every((name) => name !== undefined) ? names : undefined;
}
