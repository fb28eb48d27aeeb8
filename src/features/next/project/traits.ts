import fs from 'node:fs';
import type {CompiledModule} from '../../../core/feature.js';
import {addTo, reach} from '../../../shared/graph.js';
import {isFile, isProjectScript} from '../../../shared/paths.js';
import {BROWSER_ONLY_QUERY} from './modules.js';
import type {Traits} from '../runtime/route.js';

/** React's own ways to wait, and those of TanStack Query, Apollo and SWR. */
const SUSPENDS = /\b(use|lazy|useSuspense\w+)[(<]|\bsuspense:\s*true/;

/** Tells which of the app's files need a client component around them, so that the others have none. */
export class ModuleTraits {
  readonly #files: Record<keyof Traits, Set<string>> = {
    isClient: new Set(),
    hasClientCode: new Set(),
    readsSegments: new Set(),
    maySuspend: new Set(),
  };

  add(modules: CompiledModule[]): void {
    const importers = new Map<CompiledModule, CompiledModule[]>();
    for (const module of modules) for (const each of module.imports) addTo(importers, each.module, module);
    const mark = (trait: keyof Traits, found: CompiledModule[]): void => {
      for (const {file} of reach(found, (module) => importers.get(module) ?? []).keys())
        this.#files[trait].add(file);
    };
    const clients = modules.filter(({file, facts}) => facts.isClientFile && isProjectScript(file));
    for (const {file, request} of clients)
      if (!request.includes(BROWSER_ONLY_QUERY)) this.#files.isClient.add(file);
    mark('hasClientCode', clients);
    mark('readsSegments', modules.filter(readsSegments));
    const inBrowser = [...reach(clients, ({imports}) => imports.map(({module}) => module)).keys()];
    mark(
      'maySuspend',
      inBrowser.filter(({file}) => isProjectScript(file) && holds(file, SUSPENDS)),
    );
  }

  of(file: string): Traits {
    const pairs = Object.entries(this.#files).map(([trait, files]) => [trait, files.has(file)]);
    return Object.fromEntries(pairs) as Record<keyof Traits, boolean>;
  }
}

function readsSegments({file, imports}: CompiledModule): boolean {
  const navigates = imports.some(({request}) => request.startsWith('next/navigation'));
  return navigates && holds(file, /useSelectedLayoutSegment/);
}

const holds = (file: string, pattern: RegExp): boolean =>
  isFile(file) && pattern.test(fs.readFileSync(file, 'utf8'));
