// A barrel is a file that exports other files again. Client code that imports one name from it loads them all.
import type {Module} from 'webpack';
import {addTo, reach} from '../../shared/graph.js';
import {locateRequest} from '../../shared/locate-request.js';
import {displayPath, PACKAGE_FILE} from '../../shared/paths.js';
import {problem} from '../../shared/errors/index.js';
import {BARREL_PART, readClientQuery, withoutClientQuery} from '../../loader/client-request.js';
import type {Build} from '../build.js';
import {importKind, usedExportsOf} from '../bundler.js';
import type {TemplateModule} from '../templates/graph.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {resourceOf} from './resource.js';

interface Carrier {
  barrel: string;
  request: string;
}

/** Warns of template files that are in the client's chunks only because a barrel exports them. */
export function checkBarrels(build: Build, pages: CompiledPage[]): void {
  const {compilation, root} = build;
  if (!compilation.options.optimization.usedExports) return;
  const templates = [...new Set(pages.flatMap(({modules}) => modules))];
  const own = new Set(templates.map(({file}) => file).filter((file) => file && !PACKAGE_FILE.test(file)));
  const bundled = new Map<string, Module>();
  for (const module of compilation.modules) {
    const [file, query] = resourceOf(module);
    const isWhole = query ? readClientQuery(query)?.part === BARREL_PART : !bundled.has(file);
    if (own.has(file) && isWhole && module.type.startsWith('javascript')) bundled.set(file, module);
  }

  const asked = new Set(templates.flatMap(({askedFor}) => askedFor));
  const servesTemplates = ({file}: TemplateModule): boolean => {
    const barrel = bundled.get(file);
    const used = barrel && usedExportsOf(compilation, barrel);
    const provided = barrel && compilation.moduleGraph.getProvidedExports(barrel);
    if (!Array.isArray(used) || !Array.isArray(provided)) return true;
    return provided.some((name) => asked.has(name) && !used.includes(name));
  };
  // Templates load all of a barrel too. Where they ask it only for what the client does, the rest is not theirs.
  const inUse = reach(
    pages.flatMap(({roots}) => roots),
    (module) =>
      module.imports
        .filter(({isReexport}) => !isReexport || servesTemplates(module))
        .map((each) => each.module),
  );

  const carried = new Map<string, {file: string; request: string}[]>();
  for (const {file} of inUse.keys()) {
    const module = bundled.get(file);
    const carrier = module && carrierOf(build, module);
    if (carrier) addTo(carried, carrier.barrel, {file, request: carrier.request});
  }
  for (const [barrel, files] of carried) {
    const names = files.map(({file}) => displayPath(root, file));
    build.add(problem('template-in-bundle', locateRequest(barrel, files[0]!.request), names));
  }
}

/** The barrel through which a module is emitted, if no client code uses it or imports it for its effects. */
function carrierOf({compilation}: Build, module: Module): Carrier | undefined {
  const used = usedExportsOf(compilation, module);
  if (!Array.isArray(used) || used.length) return undefined;
  const importers = new Map<string, Carrier & {kinds: Set<string>}>();
  for (const {originModule, dependency} of compilation.moduleGraph.getIncomingConnections(module)) {
    if (!originModule) return undefined;
    if (!usedExportsOf(compilation, originModule)) continue;
    const [barrel] = resourceOf(originModule);
    const {request = ''} = dependency as {request?: string};
    const importer = importers.get(barrel) ?? {
      barrel,
      request: withoutClientQuery(request),
      kinds: new Set(),
    };
    importers.set(barrel, importer);
    importer.kinds.add(importKind(dependency));
  }
  const all = [...importers.values()];
  const isBare = all.some(({kinds}) => !kinds.has('use') && !kinds.has('re-export'));
  return isBare ? undefined : all.find(({kinds}) => kinds.has('re-export'));
}
