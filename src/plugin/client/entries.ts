import path from 'node:path';
import {shortHash} from '../../shared/hash.js';
import {ownFile, relativeRequest, requestFor, splitQuery} from '../../shared/paths.js';
import {problem} from '../../shared/errors/index.js';
import type {Bridge, Bundle} from '../../loader/bridge.js';
import {generatedModule} from '../../loader/generated-loader.js';
import {islandId} from '../../loader/split/template.js';
import type {ScriptNeed} from '../../shared/page-files.js';
import type {Build} from '../build.js';
import {dropsUnreadClasses} from '../bundler.js';
import {isAutomatic} from '../html/public-path.js';
import type {Entries} from '../pages/entries.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import type {Plan} from './plan.js';
import {writeClassKeeper, writeStartModule} from './start-module.js';

export interface PageEntry {
  /** Absent where the page needs no file at all. */
  name?: string;
  need: ScriptNeed;
  hasIslands: boolean;
  /** The id of the entry's only island, which can start with no data in the page. */
  soleIsland?: string;
  /** The entries of the page's `<script>` and `<link>` tags, by their key. */
  bundles: Map<string, string>;
  /** Changes when the entry is made of other modules. */
  shape: string;
}

/** The entries whose files a page may load. */
export function entryNamesOf({name, bundles}: PageEntry): string[] {
  return [...(name ? [name] : []), ...bundles.values()];
}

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
  readonly #replaced = new Map<string, string[][]>();

  constructor(build: Build, bridge: Bridge, given: Entries) {
    this.#build = build;
    this.#bridge = bridge;
    this.#given = given;
    this.entries = {...given};
  }

  add(page: CompiledPage, plan: Plan): PageEntry {
    const islands = plan.halves.flatMap(({half}) =>
      half.islands.map((island) => ({...island, key: half.key})),
    );
    const imports = this.#importsFor(page, plan, islands.length > 0);
    const shape = shortHash(imports.map((request) => relativeRequest(this.#build.root, request)).join('\n'));
    const injectsStyles = plan.steps.some(({stylesheet}) => stylesheet?.facts.stylesheet === 'injected');
    const hasCompany = page.entry !== undefined && this.#given[page.entry.name]?.import?.length !== 1;
    const isParent = Object.values(this.#given).some(
      ({dependOn}) => page.entry && dependOn?.includes(page.entry.name),
    );
    const need =
      injectsStyles || hasCompany || isParent ? 'always' : islands.length ? 'with-islands' : 'never';

    // The name comes from the content, so equal pages share the entry and no page renames another's.
    const name = page.entry?.name ?? (imports.length ? `page-${shape}` : undefined);
    if (page.entry) this.replace(page.entry, imports);
    else if (name) this.entries[name] = {import: imports};
    if (name && need === 'never') this.scriptless.add(name);

    const [first, second] = islands;
    const isAlone = first && !second && !hasCompany && !(name && this.#given[name]?.dependOn);
    const bundles = new Map(plan.bundles.map((bundle) => [bundle.key, this.#addBundle(bundle)]));
    return {
      name,
      need,
      hasIslands: islands.length > 0,
      soleIsland: isAlone ? islandId(first.key, first.index) : undefined,
      bundles,
      shape,
    };
  }

  /** Adds an entry for a module that the bundler turns into a file of another kind. */
  addWithoutScript(request: string): void {
    const name = `file-${shortHash(relativeRequest(this.#build.root, request))}`;
    this.entries[name] = {import: [request]};
    this.scriptless.add(name);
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

  #importsFor(page: CompiledPage, {steps, halves, hydratesAssets}: Plan, hasIslands: boolean): string[] {
    const {compiler, root} = this.#build;
    const bridge = this.#bridge;
    const imports = steps.flatMap(({request, stylesheet}) => {
      if (!stylesheet) return hasIslands ? [request] : [];
      const hasClasses =
        stylesheet.type.startsWith('css') && stylesheet.type !== 'css' && dropsUnreadClasses(compiler);
      return hasClasses ? [request, generatedModule(bridge, writeClassKeeper(root, request))] : [request];
    });
    if (!hasIslands) {
      for (const {file} of halves) this.#build.warn(problem('client-code-unused', {file}), page.output);
      return imports;
    }
    for (const {file, half} of halves) if (half.shared) bridge.sharedHalves.set(half.key, {file, half});
    const needsPageUrls = hydratesAssets && isAutomatic(compiler.options.output.publicPath);
    const prelude = needsPageUrls ? [requestFor(ownFile('render/public-path.js'))] : [];
    return [...prelude, ...imports, generatedModule(bridge, writeStartModule(root, halves, bridge.hot))];
  }

  #addBundle({key, tag, request}: Bundle): string {
    const stem = path.parse(splitQuery(request)[0]).name.replace(/[^\w-]+/g, '-');
    const name = `${stem}-${key}`;
    this.entries[name] = {import: [request]};
    if (tag === 'link') this.linked.add(name);
    return name;
  }
}
