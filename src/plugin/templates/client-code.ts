// Finds the project's modules that run as client code while a page is prerendered.
import {EVERY_NAME} from '../../loader/state/module-state.js';
import type {Declared, Imported, ImportUse} from '../../loader/state/module-state.js';
import {reach} from '../../shared/graph.js';
import {memoize} from '../../shared/memoize.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import {withImports} from './graph.js';
import type {TemplateModule} from './graph.js';
import type {ModuleStates} from './module-states.js';

interface ClientCode {
  /** Each module with those of its declarations that are client code. Of a file with no `<Module>`, all are. */
  modules: Map<TemplateModule, Set<Declared>>;
  /** The files whose own islands import something that may be changed. */
  templates: Set<TemplateModule>;
}

/** `roots` are client code as a whole. The others are reached from them, and from the islands in `all`. */
export function findClientCode(
  all: TemplateModule[],
  roots: TemplateModule[],
  states: ModuleStates,
): ClientCode {
  const found: ClientCode = {modules: new Map(), templates: new Set()};
  const seen = new Set<string>();
  const waiting = roots.map((module): [TemplateModule, string] => [module, EVERY_NAME]);
  const follow = (importer: TemplateModule, {request, name}: Imported): void => {
    const module = states.importedBy(importer, request);
    if (module) waiting.push([module, name]);
  };
  const isOwn = ({file}: TemplateModule): boolean => !PACKAGE_FILE.test(file);
  // This spares the pages of a site with no state from being parsed.
  const leadsToState = memoize((start: TemplateModule) =>
    withImports([start]).some(
      (module) =>
        isOwn(module) && (states.mayKeepState(module) || states.of(module).declared.some(({depth}) => depth)),
    ),
  );

  for (const module of all.filter(isOwn)) {
    const requests = (module.facts.half?.requests ?? []).flatMap(([request]) => {
      const imported = states.importedBy(module, request);
      return imported && leadsToState(imported) ? [request] : [];
    });
    if (!requests.length) continue;
    found.templates.add(module);
    const made = new Set(requests);
    const named = states
      .of(module)
      .imports.filter(({request, isInIslands}) => isInIslands && made.has(request));
    for (const use of named) follow(module, use);
    const byName = new Set(named.map(({request}) => request));
    for (const request of requests) if (!byName.has(request)) follow(module, {request, name: EVERY_NAME});
  }

  for (const [module, name] of waiting) {
    if (!isOwn(module) || seen.has(name + module.id)) continue;
    seen.add(name + module.id);
    const {declared, imports, exports, exportsAllOf} = states.of(module);
    const asked =
      name === EVERY_NAME
        ? [...exports.values()]
        : [exports.get(name) ?? exports.get(EVERY_NAME) ?? []].flat();
    for (const request of exports.has(name) ? [] : exportsAllOf) follow(module, {request, name});
    const isFirst = !found.modules.has(module);
    const own = found.modules.get(module) ?? new Set();
    found.modules.set(module, own);

    const isWhole = isFirst && !module.facts.half;
    const starts: (Declared | Imported)[] = isWhole ? [...asked, ...declared] : asked;
    const next = (each: Declared | Imported): (Declared | ImportUse)[] =>
      'uses' in each && !own.has(each) ? (own.add(each), each.uses) : [];
    for (const each of reach(starts, next).keys()) if ('request' in each) follow(module, each);
    if (!isWhole) continue;
    // Bare and dynamic imports, and `require`, show no names.
    const byName = new Set([
      ...exportsAllOf,
      ...[...imports, ...exports.values()].flatMap((each) => ('request' in each ? [each.request] : [])),
    ]);
    for (const {request, module: imported} of module.imports)
      if (!byName.has(request)) waiting.push([imported, EVERY_NAME]);
  }
  return found;
}
