import path from 'node:path';
import type {Bridge} from '../../loader/bridge/index.js';
import {generatedModule} from '../../loader/generated-loader.js';
import type {Bundle} from '../../shared/content.js';
import {problem} from '../../shared/errors/index.js';
import {shortHash} from '../../shared/hash.js';
import {locateRequest} from '../../shared/locate-request.js';
import {CLIENT_ONLY} from '../../shared/packages.js';
import type {PageFiles, ScriptNeed} from '../../shared/page-files.js';
import {ownFile, requestFor, requestFrom, splitQuery} from '../../shared/paths.js';
import type {Build} from '../bundler/build.js';
import {dropsUnreadClasses, isRspack} from '../bundler/differences.js';
import type {Entries} from '../bundler/differences.js';
import {isAutomatic} from '../bundler/public-path.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {nameFor} from './entry-names.js';
import type {LastingNames} from './entry-names.js';
import type {LazyModule, Needs, Plan, Step} from './plan.js';
import {sharesModules} from './set-up.js';
import {StartModules} from './start-module.js';
import type {StartModule} from './start-module.js';

/** The entry of lazy modules that need the same. It depends on the page's entry. */
interface LazyModuleEntry {
  name: string;
  /** The lazy modules' ids in the templates' bundle. */
  modules: string[];
  hasScript: boolean;
  islands: StartModule['islands'];
}

export interface PageEntry {
  /** Absent where the page needs no file at all. */
  name?: string;
  need: ScriptNeed;
  hasIslands: boolean;
  /** The id of the entry's only island, which can start with no data in the page. */
  soleIsland?: string;
  islands: StartModule['islands'];
  /** Whether a page may ask ahead for the chunks of islands. */
  hintsChunks: boolean;
  lazyModules: LazyModuleEntry[];
  clientFiles: PageFiles['clientFiles'];
  /** The entries of the page's `<script>` and `<link>` tags, by their key. */
  bundles: Map<string, string>;
  /** Changes when the entry is made of other modules. */
  shape: string;
}

export interface PlannedPage extends CompiledPage {
  plan: Plan;
  client: PageEntry;
}

/** The entries whose files a page may load. */
export function entryNamesOf({name, bundles, lazyModules}: PageEntry): string[] {
  return [...(name ? [name] : []), ...bundles.values(), ...lazyModules.map((lazyModule) => lazyModule.name)];
}

const NO_ISLANDS: StartModule['islands'] = new Map();

const holdsIslands = ({halves, clientFiles = []}: Needs): boolean =>
  clientFiles.length > 0 || halves.some(({half}) => half.islands.length);

const injectsStyles = ({steps}: Needs): boolean =>
  steps.some(({stylesheet}) => stylesheet?.facts.stylesheet === 'injected');

/** Turns plans into ordinary entries, beside the user's own. */
export class ClientEntries {
  readonly entries: Entries;
  /** The entries that exist for their stylesheets, whose JavaScript no page needs. */
  readonly scriptless = new Set<string>();
  /** The entries of `<link>` tags. They need no JavaScript either, unless style-loader has them. */
  readonly linked = new Set<string>();
  readonly #build: Build;
  readonly #bridge: Bridge;
  readonly #given: Entries;
  readonly #modules: StartModules;
  readonly #names: LastingNames | undefined;
  readonly #replaced = new Map<string, string[][]>();
  readonly #lazyModuleStarts = new Map<LazyModule, StartModule>();

  constructor(
    build: Build,
    bridge: Bridge,
    given: Entries,
    providers: string | undefined,
    names?: LastingNames,
  ) {
    this.#names = names;
    this.#build = build;
    this.#bridge = bridge;
    this.#given = given;
    this.#modules = new StartModules(build.root, bridge, providers);
    this.entries = {...given};
  }

  add(page: CompiledPage, plan: Plan): PageEntry {
    const {output} = this.#build.compiler.options;
    const all = [plan, ...(plan.lazyModules ?? [])];
    const hasIslands = all.some(holdsIslands);
    for (const {file, half} of plan.halves) {
      if (!hasIslands && half.runsInBrowser)
        this.#build.add(problem('client-code-unused', {file}), page.output);
      if (hasIslands && half.shared) this.#bridge.sharedHalves.set(half.key, {file, half});
    }
    for (const file of all.flatMap(({clientOnly = []}) => clientOnly))
      this.#build.add(problem('client-only-in-template', locateRequest(file, CLIENT_ONLY)), page.output);
    // Module Federation can give a shared package only to code that is loaded after the entry.
    const isApart = sharesModules(this.#build.compiler);
    const start = hasIslands ? this.#modules.forPage(plan, isApart) : undefined;
    const needsPageUrls = start && plan.hydratesAssets && isAutomatic(output.publicPath);
    const prelude = [
      ...(needsPageUrls ? [requestFor(ownFile('render/public-path.js'))] : []),
      ...(start?.first ?? []),
    ];
    const styles = this.#importsOf(plan.steps, hasIslands && !isApart ? 'in-entry' : 'apart');
    const last = start ? [start.request] : [];
    const hasCompany = page.entry !== undefined && this.#given[page.entry.name]?.import?.length !== 1;
    const isParent = Object.values(this.#given).some(
      ({dependOn}) => page.entry && dependOn?.includes(page.entry.name),
    );
    const need =
      all.some(injectsStyles) || hasCompany || isParent ? 'always' : hasIslands ? 'with-islands' : 'never';

    // The name comes from the imports, so equal pages share the entry and no page renames another's.
    const name =
      page.entry?.name ?? this.#nameOf(page.id, 'page', this.#spell([...prelude, ...styles, ...last]));
    const imports = [
      ...prelude,
      ...this.#stylesOf(`${name} ${page.entry?.position}`, styles, start),
      ...last,
    ];
    // With hot updates, every entry of a page depends on the one that reloads it.
    const isChild = this.#bridge.hot || Boolean(page.entry && this.#given[page.entry.name]?.dependOn);
    if (page.entry) this.replace(page.entry, this.#inOrder(imports, isChild));
    else if (name) this.entries[name] = {import: this.#inOrder(imports, isChild)};
    if (name && need === 'never') this.scriptless.add(name);

    const lazyModules = this.#addLazyModules(plan, name, hasIslands);
    const [first, second] = start?.islands.keys() ?? [];
    const isAlone = !second && !lazyModules.length && !hasCompany && !(name && this.#given[name]?.dependOn);
    const clientFiles = all.flatMap((each) => each.clientFiles ?? []);
    return {
      name,
      need,
      hasIslands,
      soleIsland: isAlone ? first : undefined,
      islands: start?.islands ?? NO_ISLANDS,
      // `integrity` puts `crossorigin` on a hint, and the browser would not use it for a request without.
      hintsChunks: !this.#bridge.config.integrity || Boolean(output.module),
      lazyModules,
      clientFiles: Object.fromEntries(clientFiles.map((file) => [this.#modules.keyOf(file), file.given])),
      bundles: new Map(plan.bundles.map((bundle) => [bundle.key, this.#addBundle(bundle)])),
      shape: shortHash(this.#spell(imports)),
    };
  }

  /** Puts other requests in the place of one of the user's. */
  replace({name, position}: {name: string; position: number}, requests: string[]): void {
    const given = this.#given[name]!;
    const items = this.#replaced.get(name) ?? (given.import ?? []).map((request) => [request]);
    this.#replaced.set(name, items);
    items[position] = requests;
    const imports = items.flat();
    this.entries[name] = {...given, import: imports.length ? imports : [generatedModule(this.#bridge, '')]};
  }

  /** An entry with no imports has none. */
  #nameOf(owner: string, kind: 'page' | 'part', spelled: string): string | undefined {
    const name = spelled ? `${kind}-${nameFor(spelled)}` : undefined;
    return name && (this.#names?.of(owner, name) ?? name);
  }

  /** With hot updates, the stylesheets of an entry that runs islands may change, come and go as it runs. */
  #stylesOf(entry: string, styles: string[], start: StartModule | undefined): string[] {
    return this.#bridge.hot && start ? [this.#modules.hotStyles(entry, styles)] : styles;
  }

  /** webpack puts the stylesheets of an entry with `dependOn` in reverse order, unless one module imports them. */
  #inOrder(imports: string[], isChild: boolean): string[] {
    const isReversed = isChild && imports.length > 1 && !isRspack(this.#build.compiler);
    return isReversed ? [this.#modules.inOrder(imports)] : imports;
  }

  #spell(requests: string[]): string {
    return requests.map((request) => requestFrom(this.#build.root, request)).join('\n');
  }

  #importsOf(steps: Step[], code: Step['onlyIfCode']): string[] {
    const taken = steps.filter(({onlyIfCode = code}) => onlyIfCode === code);
    // After the last stylesheet, the client's imports can take their usual place.
    taken.length = taken.findLastIndex(({onlyIfCode}) => onlyIfCode !== 'in-entry') + 1;
    return taken.flatMap(({request, stylesheet: {type = ''} = {}}) => {
      const losesClasses =
        type.startsWith('css') && type !== 'css' && dropsUnreadClasses(this.#build.compiler);
      return losesClasses ? [request, this.#modules.classKeeper(request)] : [request];
    });
  }

  /** As children of the page's entry, they and their chunks leave out the stylesheets that it has. */
  #addLazyModules(
    {steps, lazyModules = []}: Plan,
    parent: string | undefined,
    hasIslands: boolean,
  ): LazyModuleEntry[] {
    const inParent = new Set(steps.filter(({onlyIfCode}) => !onlyIfCode).map(({request}) => request));
    const byName = new Map<string, LazyModuleEntry>();
    for (const lazyModule of lazyModules) {
      const start =
        hasIslands && (lazyModule.halves.length || holdsIslands(lazyModule))
          ? this.#startOf(lazyModule)
          : undefined;
      const own = lazyModule.steps.filter(({request}) => !inParent.has(request));
      const styles = this.#importsOf(own, 'apart');
      const last = start ? [start.request] : [];
      if (!styles.length && !start) continue;
      const spelled = `${parent}\n${this.#spell([...styles, ...last])}`;
      const name = this.#nameOf(`${parent}\n${lazyModule.module.id}`, 'part', spelled)!;
      const imports = [...this.#stylesOf(name, styles, start), ...last];
      const hasScript = start !== undefined || injectsStyles(lazyModule);
      const entry = byName.get(name) ?? {name, modules: [], hasScript, islands: start?.islands ?? NO_ISLANDS};
      byName.set(name, entry).get(name)!.modules.push(lazyModule.module.runtimeId);
      this.entries[name] = {import: this.#inOrder(imports, true), dependOn: parent ? [parent] : undefined};
      if (!hasScript) this.scriptless.add(name);
    }
    return [...byName.values()];
  }

  #startOf(lazyModule: LazyModule): StartModule {
    if (!this.#lazyModuleStarts.has(lazyModule))
      this.#lazyModuleStarts.set(lazyModule, this.#modules.forLazyModule(lazyModule));
    return this.#lazyModuleStarts.get(lazyModule)!;
  }

  #addBundle({key, tag, request, isModule = tag === 'script'}: Bundle): string {
    const {publicPath, module, filename} = this.#build.compiler.options.output;
    const stem = path.parse(splitQuery(request)[0]).name.replace(/[^\w-]+/g, '-');
    const name = `${stem}-${nameFor(key)}`;
    const depth =
      typeof filename === 'string' ? splitQuery(path.posix.normalize(filename))[0].split('/').length - 1 : 0;
    const losesPath = isModule && !module && isAutomatic(publicPath);
    const prelude = losesPath ? [this.#modules.moduleScriptPrelude('../'.repeat(depth) || './')] : [];
    this.entries[name] = {import: [...prelude, request]};
    if (tag === 'link') this.linked.add(name);
    return name;
  }
}
