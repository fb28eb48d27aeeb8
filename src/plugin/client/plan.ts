import path from 'node:path';
import {requestFor} from '../../shared/paths.js';
import type {Bundle, ClientHalf} from '../../loader/bridge.js';
import {IMPORTS_PART, sharedFileName, withClientQuery} from '../../loader/client-request.js';
import type {ClientQuery} from '../../loader/client-request.js';
import {withImports} from '../templates/graph.js';
import type {Import, TemplateModule} from '../templates/graph.js';
import type {CompiledPage} from '../templates/resolve-pages.js';

export interface PlannedHalf {
  file: string;
  half: ClientHalf;
  request: (query: ClientQuery) => string;
}

/** What the browser needs for a page. */
export interface Plan {
  /** Stylesheets in import order, between them the client's own imports, which may hold more. */
  steps: {request: string; stylesheet?: TemplateModule}[];
  halves: PlannedHalf[];
  bundles: Bundle[];
  /** Hydrated code may hold the URL of an emitted file. */
  hydratesAssets: boolean;
}

export function planPage({roots, modules}: CompiledPage): Plan {
  const isClientImport = ({facts}: TemplateModule, {request}: Import): boolean =>
    facts.half?.requests.some(([made]) => made === request) ?? false;
  const entered = modules.flatMap((module) =>
    module.imports.filter((each) => isClientImport(module, each) || isOwnAsset(module, each)),
  );
  const inClient = new Set(withImports(entered.map(({module}) => module)));
  const plan: Plan = {
    steps: [],
    halves: [],
    bundles: [],
    hydratesAssets: [...inClient].some(({isAsset}) => isAsset),
  };
  const seen = new Set<TemplateModule>();

  function visit(module: TemplateModule): void {
    if (seen.has(module)) return;
    seen.add(module);
    if (module.facts.stylesheet || module.type.startsWith('css')) {
      plan.steps.push({request: module.request, stylesheet: module});
      return;
    }
    const {half, bundles = []} = module.facts;
    const planned = half && planHalf(module, half);
    const eager: string[] = [];
    for (const {request, eager: spelling} of half?.imports ?? []) {
      const own = module.imports.find((each) => each.request === request && !each.isDynamic);
      if (spelling) eager.push(spelling);
      if (own) visit(own.module);
      else if (spelling && planned)
        plan.steps.push({request: planned.request({part: IMPORTS_PART, imports: [...eager]})});
    }
    for (const each of module.imports) {
      // Client code that loads a stylesheet on demand does not want it from the start.
      const isOnDemand =
        each.isDynamic && !module.usesLazy && (inClient.has(module) || isClientImport(module, each));
      if (!isOnDemand) visit(each.module);
    }
    // A file with only comments needs no half where client code imports the whole of it.
    if (planned && (planned.half.islands.length || !inClient.has(module))) plan.halves.push(planned);
    plan.bundles.push(...bundles);
  }

  roots.forEach(visit);
  // After the last stylesheet, the client's imports can take their usual place.
  plan.steps.length = plan.steps.findLastIndex(({stylesheet}) => stylesheet) + 1;
  return plan;
}

/** URL attributes become imports after the split, so a half does not list them. */
function isOwnAsset({facts}: TemplateModule, {module}: Import): boolean {
  return facts.half !== undefined && module.request.includes('url-loader.js');
}

function planHalf({file, request}: TemplateModule, half: ClientHalf): PlannedHalf {
  const {shared, key, commonjs} = half;
  const resource = shared
    ? requestFor(path.join(shared.folder, sharedFileName(path.extname(file))))
    : request;
  return {
    file,
    half,
    request: (query) => withClientQuery(resource, {...query, commonjs, shared: shared && key}),
  };
}
