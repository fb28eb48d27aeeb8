// Plans how each page gets fresh client code, though the templates' modules are evaluated once for all pages.
import type {Declared, ModuleState} from '../../loader/state/module-state.js';
import {addTo, reach} from '../../shared/graph.js';
import {memoize} from '../../shared/memoize.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import type {Restart} from '../../shared/restart.js';
import {findClientCode} from './client-code.js';
import {withImports} from './graph.js';
import type {TemplateGraph, TemplateModule} from './graph.js';
import type {ModuleStates} from './module-states.js';

/** Makes the function that gives a page's restarts, each after those of its imports. */
export function planRestarts(
  graph: TemplateGraph,
  providers: TemplateModule | undefined,
  states: ModuleStates,
): (modules: TemplateModule[]) => Restart[] {
  const all = inLoadOrder(graph).filter(({file}) => !PACKAGE_FILE.test(file));
  const roots = all.filter((module) => module.facts.isClientFile || module === providers);
  const client = findClientCode(all, roots, states);
  const changed = new Set(
    [...client.modules.keys(), ...client.templates].flatMap((module) =>
      states.changedBy(module).map(({value}) => value),
    ),
  );

  const restarts = new Map<TemplateModule, Restart>();
  const restartOf = (module: TemplateModule): Restart => {
    const {runtimeId: id, file} = module;
    if (!restarts.has(module))
      restarts.set(module, {
        id,
        file,
        always: false,
        data: [],
        results: [],
        holds: [],
        keepsTemplateState: false,
        globals: [],
      });
    return restarts.get(module)!;
  };
  for (const [module, declared] of client.modules) {
    const state = states.of(module);
    // The globals of a file with a `<Module>` may be its template's.
    const own = describeState(module.facts.half ? {...state, globals: []} : state, declared, changed);
    if (own.always || own.data.length || own.results.length) Object.assign(restartOf(module), own);
  }

  for (const module of client.modules.keys())
    for (const filled of filledAtLoad(module, states))
      if (restarts.get(filled)?.data.length && client.modules.has(filled)) restartOf(filled).always = true;

  // Other modules see new exports through their live bindings, but for what their top level has already read.
  const importers = new Map<TemplateModule, TemplateModule[]>();
  for (const module of all) for (const each of module.imports) addTo(importers, each.module, module);
  const renewed = [...restarts].flatMap(([module, {always, results}]) =>
    always || results.length ? [module] : [],
  );
  const candidates = reach(renewed, (module) => importers.get(module) ?? []);
  for (const module of all.filter((each) => candidates.has(each) && each.file)) {
    const {imports, declared, globals} = states.of(module);
    const isWhole = client.modules.has(module) && !module.facts.half;
    const keepsTemplateState =
      !isWhole && (globals.length > 0 || declared.some(({state}) => state && state !== 'effect'));
    const read = imports
      .filter(({isReadAtLoad}) => isReadAtLoad || keepsTemplateState)
      .flatMap((use) => states.resolve(module, use).map((found) => found.module));
    // Its top level may have filled a module below it, which now starts empty.
    const isFiller =
      isWhole && declared.some(({state, depth}) => state === 'effect' || (state && depth === Infinity));
    const holds = read.filter((each) => restarts.has(each)).map(({runtimeId}) => runtimeId);
    if (isFiller && module.imports.some((each) => candidates.has(each.module)))
      restartOf(module).always = true;
    else if (holds.length) Object.assign(restartOf(module), {holds, keepsTemplateState});
  }
  for (const module of all) if (module.facts.half) restartOf(module);

  const position = new Map(all.map((module, index) => [module, index]));
  return memoize((modules: TemplateModule[]) =>
    modules
      .filter((module) => restarts.has(module))
      .toSorted((a, b) => position.get(a)! - position.get(b)!)
      .map(restartOf),
  );
}

/** The modules to whose data a top level may add. If that data were only restored, it would get each item twice. */
function filledAtLoad(module: TemplateModule, states: ModuleStates): TemplateModule[] {
  const {declared, imports} = states.of(module);
  const hasEffects = declared.some(({state}) => state === 'effect');
  if (!hasEffects && !declared.some(({state, depth}) => state && depth === Infinity)) return [];
  const read = imports.filter(({isReadAtLoad}) => isReadAtLoad).flatMap((use) => states.resolve(module, use));
  return withImports(read.filter(({value}) => hasEffects || !value.depth).map((found) => found.module));
}

/** State that a module's exports show is put back in place, so that a page's props keep their identity in it. */
function describeState(
  {exports, globals}: ModuleState,
  client: Set<Declared>,
  changed: Set<Declared>,
): Pick<Restart, 'always' | 'data' | 'results' | 'globals'> {
  const names = new Map(Array.from(exports, ([name, value]) => [value, name]));
  const own = {always: globals.length > 0, data: [] as string[], results: [] as string[], globals};
  for (const each of client) {
    const state = each.state ?? (changed.has(each) ? (each.depth ? 'data' : 'hidden') : undefined);
    const name = names.get(each);
    if (name !== undefined && state === 'data') own.data.push(name);
    else if (name !== undefined && state === 'result') own.results.push(name);
    else if (state) own.always = true;
  }
  return own;
}

/** Each module after those that it imports. */
function inLoadOrder({byId}: TemplateGraph): TemplateModule[] {
  const ordered: TemplateModule[] = [];
  const seen = new Set<TemplateModule>();
  const visit = (module: TemplateModule): void => {
    if (seen.has(module)) return;
    seen.add(module);
    for (const each of module.imports) visit(each.module);
    ordered.push(module);
  };
  for (const module of byId.values()) visit(module);
  return ordered;
}
