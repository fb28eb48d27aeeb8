import fs from 'node:fs';
import type {CompiledModule} from '../../../core/feature.js';
import {addTo, reach} from '../../../shared/graph.js';
import {isFile, isProjectScript} from '../../../shared/paths.js';
import type {Traits} from '../runtime/route.js';

/** Tells which of the app's files need a client component around them, so that the others have none. */
export class ModuleTraits {
  readonly #files: Record<keyof Traits, Set<string>> = {
    isClient: new Set(),
    hasClientCode: new Set(),
    readsSegments: new Set(),
  };

  add(modules: CompiledModule[]): void {
    const importers = new Map<CompiledModule, CompiledModule[]>();
    for (const module of modules) for (const each of module.imports) addTo(importers, each.module, module);
    const mark = (trait: keyof Traits, found: CompiledModule[]): void => {
      for (const {file} of reach(found, (module) => importers.get(module) ?? []).keys())
        this.#files[trait].add(file);
    };
    const clients = modules.filter(({file, facts}) => facts.isClientFile && isProjectScript(file));
    for (const {file} of clients) this.#files.isClient.add(file);
    mark('hasClientCode', clients);
    mark('readsSegments', modules.filter(readsSegments));
  }

  of(file: string): Traits {
    const {isClient, hasClientCode, readsSegments: readers} = this.#files;
    return {
      isClient: isClient.has(file),
      hasClientCode: hasClientCode.has(file),
      readsSegments: readers.has(file),
    };
  }
}

function readsSegments({file, imports}: CompiledModule): boolean {
  const navigates = imports.some(({request}) => request.startsWith('next/navigation'));
  return navigates && isFile(file) && fs.readFileSync(file, 'utf8').includes('useSelectedLayoutSegment');
}
