// Writes the modules that start a page's islands. Each imports only the parts of the runtime that it needs.
import type {Bridge} from '../../loader/bridge/index.js';
import {generatedModule, replaceableModule} from '../../loader/generated-loader.js';
import {islandExport} from '../../loader/split/client.js';
import {MAIN_PART} from '../../loader/split/parts.js';
import {islandId} from '../../loader/split/template.js';
import {shortHash} from '../../shared/hash.js';
import {ownFile, requestFor, requestFrom} from '../../shared/paths.js';
import type {PlannedClientFile} from './client-files.js';
import type {Needs, Plan} from './plan.js';

export interface StartModule {
  /** What the entry imports: first what must run before any client code, and last the module itself. */
  first: string[];
  request: string;
  /** For the id of each island's code: the `import()` request that fetches it, unless it is in the entry. */
  islands: Map<string, string | undefined>;
}

export class StartModules {
  readonly #root: string;
  readonly #bridge: Bridge;
  /** The request for the project's providers. */
  readonly #providersRequest: string | undefined;

  constructor(root: string, bridge: Bridge, providers: string | undefined) {
    this.#providersRequest = providers;
    this.#root = root;
    this.#bridge = bridge;
  }

  keyOf({request, given: {names = []}}: PlannedClientFile): string {
    return shortHash([requestFrom(this.#root, request), ...names].join('\n'));
  }

  /** With `isApart`, the code of eager islands is fetched apart from the entry too. */
  forPage(plan: Plan, isApart: boolean): StartModule {
    const {lazyModules = [], clientFiles = []} = plan;
    const own = {...plan, halves: plan.halves.filter(({isIn}) => isIn !== 'lazyModule')};
    const all = plan.halves.flatMap(({half, isIn}) => half.islands.map((island) => ({...island, isIn})));
    const hasComponents = [plan, ...lazyModules].some((each) => each.clientFiles?.length);
    const hasLazyModules = lazyModules.some(
      (lazyModule) => lazyModule.halves.length || lazyModule.clientFiles?.length,
    );
    const holdsElements =
      hasComponents || all.some(({captures, mayHoldElements = captures}) => mayHoldElements);
    // An island could be nested in itself only if its component were used twice.
    const isAlone = all.length === 1 && all[0]!.isIn === 'root' && all[0]!.inDefaultExport;
    const nests = hasComponents || (holdsElements && !isAlone);

    // An eager island must wait for the nested ones that come in chunks.
    const mayWait = nests && (hasLazyModules || clientFiles.length > 0 || all.some(({lazy}) => lazy));
    const {lines, starters, islands} = this.#writeStarters(own, isApart, mayWait);
    const hasEager = [...islands.values()].includes(undefined);
    const captures = hasComponents || all.some((island) => island.captures);
    if (hasEager && nests) lines.add(`import ${this.#own('render/nested')};`);
    if (hasEager && holdsElements) lines.add(`import ${this.#own('render/shown-content')};`);
    if (hasEager && plan.hydratesFields)
      lines.add(`import {keepTypedText} from ${this.#own('render/typed-text')};\nkeepTypedText();`);
    if (captures) lines.add(`import {createDecoder} from ${this.#own('shared/browser/decode')};`);
    if (holdsElements) lines.add(`import {readElement} from ${this.#own('render/captured')};`);
    const decoder = captures ? `createDecoder(${holdsElements ? 'readElement' : ''})` : 'undefined';
    const call = hasLazyModules
      ? `import {addStarters} from ${this.#own('render/lazy-modules')};\naddStarters(${starters}, () => ${decoder});`
      : `import {start} from ${this.#own('render/start')};\nstart(${starters}, ${decoder});`;
    return {first: hasEager ? this.#providers() : [], request: this.#module([...lines, call]), islands};
  }

  /** The code of a lazy module's islands comes in chunks, so that the entries of many lazy modules do not each hold React. */
  forLazyModule(lazyModule: Needs): StartModule {
    const {lines, starters, islands} = this.#writeStarters(lazyModule, true, true);
    const call = `import {addStarters} from ${this.#own('render/lazy-modules')};\naddStarters(${starters});`;
    return {first: [], request: this.#module([...lines, call]), islands};
  }

  /** A module that reads every class name of a stylesheet, so that the bundler keeps their rules. */
  classKeeper(request: string): string {
    return this.#module([
      `import * as classes from ${this.#quote(request)};`,
      'globalThis[Symbol()] = classes;',
    ]);
  }

  /** A module that loads others. `"sideEffects": false` would drop a bare `import`, but not a `require`. */
  inOrder(requests: string[]): string {
    return this.#module(requests.map((request) => `require(${this.#quote(request)});`));
  }

  /** The same for an entry's stylesheets. It takes their hot updates, which would otherwise reload the page. */
  hotStyles(entry: string, requests: string[]): string {
    const lines = requests.map((request) => `require(${this.#quote(request)});`);
    return replaceableModule(this.#bridge, entry, [...lines, 'module.hot?.accept();'].join('\n'));
  }

  /** A module that tells a `<script type="module">` where its chunks are. */
  moduleScriptPrelude(toOutputFolder: string): string {
    const finder = this.#own('render/module-script-path');
    return this.#module([
      `import {findOwnScript} from ${finder};`,
      `findOwnScript(${JSON.stringify(toOutputFolder)});`,
    ]);
  }

  #writeStarters(
    {halves, clientFiles = []}: Needs,
    isApart: boolean,
    mayWait: boolean,
  ): {lines: Set<string>; starters: string; islands: StartModule['islands']} {
    const lines = new Set<string>();
    const starters: string[] = [];
    const islands: StartModule['islands'] = new Map();
    const add = (id: string, starter: string, chunk?: string): void => {
      if (starter.startsWith('lazy')) lines.add(`import {lazy} from ${this.#own('render/lazy')};`);
      starters.push(`${JSON.stringify(id)}: ${starter}`);
      islands.set(id, chunk);
    };
    const addChunk = (id: string, code: string[]): void => {
      const chunk = requestFrom(this.#root, this.#chunk(code));
      add(id, `lazy(() => import(${JSON.stringify(chunk)}))`, chunk);
    };

    for (const {half, request} of halves) {
      const quotePart = (part: string): string =>
        this.#quote(request({part, hot: this.#bridge.hot ? half.key : undefined}));
      if (!half.islands.length) lines.add(`import ${quotePart(MAIN_PART)};`);
      for (const {index, part, lazy} of half.islands) {
        const [id, local] = [islandId(half.key, index), `island${starters.length}`];
        if (lazy || isApart)
          addChunk(id, [`export {${islandExport(index)} as code} from ${quotePart(part)};`]);
        else {
          lines.add(`import {${islandExport(index)} as ${local}} from ${quotePart(part)};`);
          add(id, mayWait ? `lazy(() => ({code: ${local}}))` : `{code: ${local}}`);
        }
      }
    }
    for (const file of clientFiles) {
      // Each name that is read apart lets the bundler leave out the rest.
      const members = file.given.names
        ?.map((name) => JSON.stringify(name))
        .map((name) => `[${name}]: exported[${name}]`);
      addChunk(this.keyOf(file), [
        `import * as exported from ${this.#quote(file.request)};`,
        `import {componentsOf} from ${this.#own('render/client-component')};`,
        `export const code = componentsOf(${members ? `{${members.join(', ')}}` : 'exported'});`,
      ]);
    }
    return {lines, starters: `{${starters.join(', ')}}`, islands};
  }

  /** A chunk holds all that needs React. It is the same for every page, so that all of them share it. */
  #chunk(code: string[]): string {
    return this.#module([
      ...this.#providers().map((request) => `import ${this.#quote(request)};`),
      `import ${this.#own('render/nested')};`,
      `export {resume} from ${this.#own('render/resume')};`,
      ...code,
    ]);
  }

  #providers(): string[] {
    const providers = this.#providersRequest;
    if (!providers) return [];
    return [
      this.#module([
        `import Providers from ${this.#quote(providers)};`,
        `import {setProviders} from ${this.#own('render/providers')};`,
        'setProviders(Providers);',
      ]),
    ];
  }

  #module(lines: string[]): string {
    return generatedModule(this.#bridge, `${lines.join('\n')}\n`);
  }

  #quote(request: string): string {
    return JSON.stringify(requestFrom(this.#root, request));
  }

  #own(name: string): string {
    return this.#quote(requestFor(ownFile(`${name}.js`)));
  }
}
