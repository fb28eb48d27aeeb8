// Works out from the templates' modules what the browser needs for a page.
import path from 'node:path';
import type {ClientHalf} from '../../loader/bridge/index.js';
import {IMPORTS_PART, sharedFileName, withClientQuery} from '../../loader/client-request.js';
import type {ClientQuery} from '../../loader/client-request.js';
import type {Bundle} from '../../shared/content.js';
import {reach} from '../../shared/graph.js';
import {fileOf, requestFor} from '../../shared/paths.js';
import {withImports} from '../templates/graph.js';
import type {Import, TemplateModule} from '../templates/graph.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {findClientFiles, findClientOnly, isClientImport} from './client-files.js';
import type {PlannedClientFile} from './client-files.js';

export interface PlannedHalf {
  file: string;
  half: ClientHalf;
  request: (query: ClientQuery) => string;
  /** Its file is the page's own or its layout, or it is in a lazy module. */
  isIn?: 'root' | 'lazyModule';
}

/** One import of an entry. Their order is the cascade's. */
export interface Step {
  request: string;
  /** Set for a stylesheet that the templates import. */
  stylesheet?: TemplateModule;
  /** Eager code is imported at its place, with its stylesheets. If it is fetched apart, they alone stand there. */
  onlyIfCode?: 'in-entry' | 'apart';
}

/** What a page needs, or one of its lazy modules. */
export interface Needs {
  steps: Step[];
  halves: PlannedHalf[];
  bundles: Bundle[];
  /** The `'use client'` files that templates import, and the packages that have some. */
  clientFiles?: PlannedClientFile[];
  /** The templates' files that import `client-only`. */
  clientOnly?: string[];
  /** Hydrated code may hold the URL of an emitted file. */
  hydratesAssets: boolean;
  /** Hydrated code may render a field that takes text. */
  hydratesFields?: boolean;
}

/** A module that a template imports with `import()`. Only the pages that render it get what it needs. */
export interface LazyModule extends Needs {
  module: TemplateModule;
}

/** Its `halves` and `bundles` include those of its lazy modules. */
export interface Plan extends Needs {
  lazyModules?: LazyModule[];
}

interface Walk extends Needs {
  /** The modules that it imports with `import()`. */
  lazily: TemplateModule[];
}

/** A collection's entries are lazy modules of every page that imports it. */
const walkedLazyModules = new WeakMap<TemplateModule, LazyModule & Walk>();

function walkLazyModule(module: TemplateModule): LazyModule & Walk {
  const lazyModule = walkedLazyModules.get(module) ?? {
    ...walk([module], [module], () => 'lazyModule'),
    module,
  };
  walkedLazyModules.set(module, lazyModule);
  return lazyModule;
}

export function planPage({roots, wrappers = []}: CompiledPage): Plan {
  const isWrapper = ({file}: TemplateModule): boolean =>
    wrappers.some((request) => [file, file.replace(/([\\/]index)?\.\w+$/, '')].includes(fileOf(request)));
  // What `providers` imports is client code already.
  const templates = roots.filter((root) => !isWrapper(root));
  const {lazily, ...own} = walk(roots, templates, (module) => (roots.includes(module) ? 'root' : undefined));
  const reached = reach(lazily, (module) => walkLazyModule(module).lazily);
  const lazyModules = Array.from(reached.keys(), walkLazyModule);
  const all = [own, ...lazyModules];
  return {
    ...own,
    halves: all.flatMap(({halves}) => halves),
    bundles: [...new Set(all.flatMap(({bundles}) => bundles))],
    hydratesAssets: all.some(({hydratesAssets}) => hydratesAssets),
    lazyModules: lazyModules.filter(
      ({steps, halves, clientFiles}) => steps.length || halves.length || clientFiles?.length,
    ),
  };
}

const isStylesheet = ({facts, type}: TemplateModule): boolean =>
  Boolean(facts.stylesheet) || type.startsWith('css');

const staticImports = ({imports}: TemplateModule): TemplateModule[] =>
  imports.filter(({isDynamic}) => !isDynamic).map(({module}) => module);

/** URL attributes become imports after the split, so a half does not list them. */
const isOwnAsset = ({facts}: TemplateModule, {module}: Import): boolean =>
  facts.half !== undefined && module.request.includes('url-loader.js');

/** A package that is left to Node has no source to look at. */
const mayRenderFields = ({facts, id, file}: TemplateModule): boolean =>
  file ? Boolean(facts.namesField) : id.startsWith('external') && !/[\\/]react(-dom)?[\\/]/.test(id);

/** `users` are the modules from which a `'use client'` file is reached as a template's import. */
function walk(
  roots: TemplateModule[],
  users: TemplateModule[],
  placeOf: (module: TemplateModule) => PlannedHalf['isIn'],
): Walk {
  const pages = users.filter((module) => placeOf(module) === 'root');
  const clientFiles = findClientFiles(users, pages);
  const entered = [...reach(roots, staticImports).keys()].flatMap((module) =>
    module.imports.filter((each) => isClientImport(module, each) || isOwnAsset(module, each)),
  );
  const inClient = new Set(withImports([...entered, ...clientFiles].map(({module}) => module)));
  const hydratesAssets = [...inClient].some(({isAsset}) => isAsset);
  const found: Walk = {steps: [], halves: [], bundles: [], clientFiles, hydratesAssets, lazily: []};
  // A lazy module may be one that only client code loads.
  if (pages.length) found.clientOnly = findClientOnly(pages);
  found.hydratesFields = [...inClient].some(mayRenderFields);
  const seen = new Set<TemplateModule>();

  function visit(module: TemplateModule): void {
    if (seen.has(module)) return;
    seen.add(module);
    if (isStylesheet(module)) {
      found.steps.push({request: module.request, stylesheet: module});
      return;
    }
    const {half, bundles = []} = module.facts;
    const planned = half && {...planHalf(module, half), isIn: placeOf(module)};
    if (planned) visitInSourceOrder(module, planned);
    for (const each of module.imports) {
      const isClient = inClient.has(module) || isClientImport(module, each);
      // The chunk of a component that client code loads would add its stylesheets again, unless the entry has them.
      if (!each.isDynamic || (isClient && each.isLazyComponent)) visit(each.module);
      // Client code that loads a stylesheet on demand does not want it from the start.
      else found.lazily.push(...targetsOf(each).filter((target) => !(isClient && isStylesheet(target))));
    }
    // A file with only comments needs no half where client code imports the whole of it.
    if (planned && (planned.half.islands.length || !inClient.has(module))) found.halves.push(planned);
    found.hydratesFields ||= planned && mayRenderFields(module);
    found.bundles.push(...bundles);
  }

  /** The template's half of a file lacks the imports that only its client code uses. */
  function visitInSourceOrder(module: TemplateModule, {half, request: requestOf}: PlannedHalf): void {
    const styles = new Map(module.facts.clientStyles);
    const eager: string[] = [];
    for (const {request, eager: spelling} of half.imports) {
      const own = module.imports.find((each) => each.request === request && !each.isDynamic);
      if (spelling) eager.push(spelling);
      if (own) visit(own.module);
      else if (spelling)
        found.steps.push({
          request: requestOf({part: IMPORTS_PART, imports: [...eager]}),
          onlyIfCode: 'in-entry',
        });
      for (const file of own ? [] : (styles.get(request) ?? []))
        found.steps.push({request: file, onlyIfCode: spelling ? 'apart' : undefined});
    }
  }

  roots.forEach(visit);
  return found;
}

/** A computed `import()` leads to a module with no file, which lists all that it could load. */
function targetsOf({module}: Import): TemplateModule[] {
  return module.file ? [module] : module.imports.map((each) => each.module);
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
