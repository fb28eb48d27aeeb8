// Finds where a page's templates end and its client components begin.
import {reach} from '../../shared/graph.js';
import {CLIENT_ONLY, markerFile} from '../../shared/packages.js';
import type {ClientFile} from '../../shared/page-files.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import type {Import, TemplateModule} from '../templates/graph.js';

export interface PlannedClientFile {
  module: TemplateModule;
  /** How the client build asks for it. */
  request: string;
  /** What the rendering of a page is told. */
  given: ClientFile;
}

const HOOK = /^use[A-Z]/;

export const isClientImport = ({facts}: TemplateModule, {request}: Import): boolean =>
  facts.half?.requests.some(([made]) => made === request) ?? false;

/** The modules that `starts` reach as templates, and the `'use client'` files at which that ends. */
function reachTemplates(
  starts: TemplateModule[],
  follows: (module: TemplateModule, made: Import) => boolean = () => true,
): TemplateModule[] {
  const next = (module: TemplateModule): TemplateModule[] =>
    module.facts.isClientFile
      ? []
      : module.imports.filter((each) => !each.isDynamic && follows(module, each)).map((each) => each.module);
  return [...reach(starts, next).keys()];
}

/** The `'use client'` files that templates import, and the packages that have some. `pages` give only their component. */
export function findClientFiles(starts: TemplateModule[], pages: TemplateModule[]): PlannedClientFile[] {
  const reached = reachTemplates(starts);
  const isImported = (module: TemplateModule): boolean =>
    reached.some(({imports}) => imports.some((each) => each.module === module));
  const files = reached
    .filter(({facts}) => facts.isClientFile)
    .map((module) => ({
      module,
      request: module.request,
      given: {
        module: module.runtimeId,
        names: pages.includes(module) && !isImported(module) ? ['default'] : undefined,
        isPackage: PACKAGE_FILE.test(module.file),
      },
    }));
  return [...files, ...findPackages(reached.filter(({facts}) => !facts.isClientFile))];
}

/** A package is one chunk, with the exports that the templates name. */
function findPackages(templates: TemplateModule[]): PlannedClientFile[] {
  const asked = new Map<TemplateModule, {request: string; names?: string[]}>();
  for (const importer of templates) {
    for (const each of importer.imports) {
      if (!each.clientRequest || (each.isDynamic && isClientImport(importer, each))) continue;
      const before = asked.has(each.module) ? asked.get(each.module)!.names : [];
      asked.set(each.module, {
        request: each.clientRequest,
        names: before && each.names && [...before, ...each.names],
      });
    }
  }
  return [...asked].flatMap(([module, {request, names: all}]) => {
    const names = all && [...new Set(all)].filter((name) => !HOOK.test(name)).toSorted();
    return names?.length === 0
      ? []
      : [{module, request, given: {module: module.runtimeId, names, isPackage: true}}];
  });
}

/** The files that import `client-only`, and that templates use outside every island. */
export function findClientOnly(starts: TemplateModule[]): string[] {
  const marker = markerFile(CLIENT_ONLY);
  return reachTemplates(starts, (module, each) => !isClientImport(module, each))
    .filter((module) => !module.facts.isClientFile)
    .filter((module) =>
      module.imports.some((each) => each.module.file === marker && !isClientImport(module, each)),
    )
    .map(({file}) => file);
}
