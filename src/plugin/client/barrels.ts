// Client code gets only what it asks a barrel for, unless a file has effects or the barrel is taken whole.
import type {Compilation, Module} from 'webpack';
import {factsOf} from '../../loader/bridge/index.js';
import type {BarrelExport} from '../../loader/bridge/index.js';
import {BARREL_PART, readClientQuery} from '../../loader/client-request.js';
import {problem} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {addTo, reach} from '../../shared/graph.js';
import {locateRequest} from '../../shared/locate-request.js';
import {displayPath} from '../../shared/paths.js';
import type {Build} from '../bundler/build.js';
import {importKind, usedExportsOf} from '../bundler/differences.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {isProjectCode, resourceOf} from './resource.js';

/** Reports the template files that are in the client's chunks only because a barrel exports them. */
export function checkBarrels(build: Build, pages: readonly CompiledPage[]): void {
  const {compilation, root} = build;
  const byFile = new Map<string, Module[]>();
  const barrels = new Map<string, BarrelExport[]>();
  for (const module of compilation.modules) {
    const [file] = resourceOf(module);
    addTo(byFile, file, module);
    if (isBarrelCode(module)) barrels.set(file, factsOf(module).barrel ?? []);
  }
  if (!barrels.size) return;

  const isWhole = (module: Module): boolean => barrels.has(resourceOf(module)[0]) && !resourceOf(module)[1];
  const importersOf = (module: Module): Module[] =>
    Array.from(compilation.moduleGraph.getIncomingConnections(module)).flatMap(
      ({originModule}) => originModule ?? [],
    );
  // The plugin itself takes a `'use client'` file whole, with all that it exports.
  const isNamespace = (whole: Module): boolean =>
    [...reach([whole], (each) => (isWhole(each) ? importersOf(each) : [])).keys()].some(
      (each) => !isWhole(each) && isProjectCode(each),
    );

  const {imported, asked} = usedByTemplates(pages, [...barrels.values()].flat());
  const servesTemplates = ({file, names}: BarrelExport): boolean =>
    imported.has(file) || names.some((name) => asked.has(name));
  for (const [barrel, exports] of barrels) {
    checkOwnCode(build, barrel, byFile.get(barrel)!, asked);
    const hasSeveral = exports.some(({file}) => file !== exports[0]!.file);
    const isTakenWhole = hasSeveral && byFile.get(barrel)!.filter(isWhole).some(isNamespace);
    const carried = exports.filter(
      (each) =>
        (each.isCarried || (isTakenWhole && each.mayBeTemplate)) &&
        servesTemplates(each) &&
        isUnasked(compilation, byFile.get(each.file) ?? [], (module) => isTakenWhole && isWhole(module)),
    );
    const names = [...new Set(carried.map(({file}) => displayPath(root, file)))];
    if (carried[0])
      build.add(
        problem('template-in-bundle', locateRequest(barrel, carried[0].request), names, isTakenWhole),
      );
  }
}

/** A barrel's own code ships whole, with what only the exports that templates ask for need. */
function checkOwnCode(build: Build, file: string, modules: Module[], askedByTemplates: Set<string>): void {
  const code = modules.find(isBarrelCode)!;
  const queries = modules
    .filter((module) => module !== code)
    .map((module) => readClientQuery(resourceOf(module)[1]));
  if (queries.includes(undefined) || !usedExportsOf(build.compilation, code)) return;
  const askedByClient = new Set(queries.flatMap((query) => query?.imports ?? []));
  const {dataCode = []} = factsOf(code);
  const keyOf = ({line, column}: Location): string => `${line}:${column}`;
  const needed = new Set(
    dataCode.flatMap(([name, places]) => (askedByClient.has(name) ? places.map(keyOf) : [])),
  );
  for (const [name, places] of dataCode) {
    const at = askedByTemplates.has(name) && places.find((each) => !needed.has(keyOf(each)));
    if (at) build.add(problem('template-in-barrel', {file, ...at}, name));
  }
}

function isBarrelCode(module: Module): boolean {
  return readClientQuery(resourceOf(module)[1])?.part === BARREL_PART;
}

/** Templates load all of a barrel too, so a file is theirs only if they import it or ask a barrel for it. */
function usedByTemplates(
  pages: readonly CompiledPage[],
  exports: BarrelExport[],
): Record<'imported' | 'asked', Set<string>> {
  const templates = [...new Set(pages.flatMap(({modules}) => modules))];
  const imported = new Set(
    templates.flatMap(({imports}) =>
      imports.flatMap(({isReexport, module}) => (isReexport ? [] : [module.file])),
    ),
  );
  const innerNames = new Map<string, string[]>();
  for (const each of exports) for (const name of each.names) addTo(innerNames, name, each.imported);
  const asked = reach(
    templates.flatMap(({askedFor}) => askedFor),
    (name) => innerNames.get(name) ?? [],
  );
  return {imported, asked: new Set(asked.keys())};
}

/** Whether a file's modules are emitted, though no client code names their exports or imports them for their effects. */
function isUnasked(
  compilation: Compilation,
  modules: Module[],
  isNamespace: (module: Module) => boolean,
): boolean {
  const own = new Set(modules.map((module) => module.identifier()));
  const importers = modules.flatMap((module) => [...compilation.moduleGraph.getIncomingConnections(module)]);
  return (
    modules.some((module) => usedExportsOf(compilation, module)) &&
    importers.every(({originModule: importer, dependency}) => {
      if (!importer) return false;
      const isCarrier = isBarrelCode(importer) && importKind(dependency) === 'other';
      return isCarrier || isNamespace(importer) || own.has(importer.identifier());
    })
  );
}
