import type {ComponentType, ReactElement, ReactNode} from 'react';
import type {CurrentPage} from '../../injectors/host.js';
import {identifierPrefix} from '../../shared/browser/island-record.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {PageFiles, UnseenProvider} from '../../shared/page-files.js';
import {assemble} from './assemble.js';
import type {PageSettings} from './assemble.js';
import type {BundleModules} from './bundle-modules.js';
import {isDocument, takeWholePage, toFragmentOrDocument} from './client-page.js';
import {OpenElements} from './containers.js';
import {IslandList} from './island-list.js';
import {asPlainContent, checkIsland, islandOfComponent, islandOfModule} from './island.js';
import type {Island} from './island.js';
import type {ContextValues} from './lost-providers.js';
import {PageWatcher} from './page-watcher.js';
import {insideEdges, moveIntoBody, withEdges} from './providers-markup.js';
import {unwrapRawHtml} from './raw-html.js';
import {createElement, toFragment, toHtml, useContext} from './react.js';
import type {Roots} from './roots.js';
import {inPlace, Place, Shell} from './shell.js';
import type {Piece} from './slots.js';
import {asFallback} from './static-components.js';
import {Tags} from './tags.js';
import {probe} from './watch-react.js';
import type {Props} from './watch-react.js';

interface RenderSetting {
  files: PageFiles;
  page: CurrentPage;
  settings: PageSettings;
  roots: Roots;
  modules: BundleModules;
  /** Follow which of the project's elements React is in. It is slow, and done only to place a warning. */
  traces: boolean;
  /** The packages' providers that an earlier rendering of this page found islands under. */
  liveProviders: Set<string>;
  editStatic?: (html: string) => string;
}

/** One rendering of one page. The shell comes first, and then each island that is a React root. */
export class PageRender {
  readonly page: CurrentPage;
  readonly tags: Tags;
  readonly problems: Problem[] = [];
  readonly watcher: PageWatcher;
  readonly islands: IslandList;
  readonly #setting: RenderSetting;
  readonly #shell = new Shell();
  /** The template's contexts where each island stands. */
  readonly #contexts = new Map<Island, ContextValues>();
  #wholePage?: Island;
  #renderedAlone = 0;

  constructor(setting: RenderSetting) {
    const {files, page, settings} = setting;
    const warn = (found: Problem): void => void this.problems.push(found);
    this.#setting = setting;
    this.page = page;
    this.tags = new Tags({...files, publicPath: page.publicPath}, settings, this.#shell.slots, warn);
    this.watcher = new PageWatcher({...setting, warn, renderComponent: (...use) => this.#component(...use)});
    this.islands = new IslandList({
      shell: this.#shell,
      warn,
      renderAlone: (element) => this.#renderAlone(element),
      islandOfExport: (value) => {
        const type = setting.modules.latest(value) as ComponentType<Props>;
        const found = this.watcher.components.find(type);
        return found && islandOfComponent(type, {}, found);
      },
      contextsHere: () => this.watcher.providers.valuesInIsland(),
      tidy: (html) => this.watcher.cssInJs.takeStyles(html),
    });
  }

  get isInIsland(): boolean {
    return this.watcher.island !== undefined;
  }

  /** The browser renders all of this page again, so it can hold no tag that only the build knows. */
  get isClientPage(): boolean {
    return this.#wholePage !== undefined;
  }

  /** What `<Module>` renders. `Plain` is the component for one inside an island's own code. */
  module(props: object, Plain: ComponentType<object>): ReactNode {
    const island = islandOfModule(props);
    if (this.isInIsland) return createElement(Plain, island ? asPlainContent(island) : props);
    if (!island)
      fail('module-untraceable', undefined, 'it was rendered from a file that does not import it by name');
    this.problems.push(...checkIsland(island));
    return this.#place(island);
  }

  async render(root: ReactNode): Promise<{html: string; outline?: string}> {
    const {roots} = this.#setting;
    const shell = await roots.withHooks(this.#asTemplate('page', root), (node) => toHtml(node, 'p-'));
    this.watcher.statics.checkProviders();
    const pieces = this.#shell.cut(this.#tidy(roots.page ? moveIntoBody(shell) : shell));
    await this.islands.describe();
    const contents = await this.#renderIslands(pieces);
    const {islands, tags, watcher, problems} = this;
    islands.checkScripts(contents.values());
    const head = (await roots.head()) + watcher.cssInJs.head(islands.records.length > 0);
    const positions = this.#shell.islands;
    const made = assemble({
      ...this.#setting,
      pieces,
      contents,
      positions,
      islands,
      tags,
      problems,
      head,
      hoisted: watcher.hoisted,
    });
    problems.push(...watcher.cssInJs.check(made.html));
    return made;
  }

  /** No rendering shows what an island that is not prerendered reads, so the plugin looks at its code. */
  async unseenProviders(): Promise<UnseenProvider[]> {
    const {providers} = this.watcher;
    const {islands, nested} = this.#shell;
    // A nested island may get a provider from the island around it.
    const unseen = [...islands.keys()].filter((island) => !island.hydratable && !nested.has(island));
    if (!unseen.length || !providers.hasOwnContexts) return [];
    let defaults: ContextValues = new Map();
    await toFragment(
      probe(() => (defaults = providers.valuesHere())),
      'd-',
    );
    return unseen.flatMap((island) =>
      providers.unseenAt(this.#contexts.get(island)!, defaults).map(([{displayName}, context]) => ({
        context,
        problem: problem('provider-lost', island.at(), displayName),
      })),
    );
  }

  #component(type: ComponentType<Props>, props: Props): ReactNode {
    const place = useContext(Place);
    const found = place === 'page' || place === 'captured' ? this.watcher.components.find(type) : undefined;
    if (!found) return createElement(type, props);
    const still = this.watcher.statics.render(type, props, found, place === 'captured');
    if (still) return still.node;
    return this.#place(islandOfComponent(type, props, found, this.watcher.origins.get(props)));
  }

  #place(island: Island): ReactNode {
    const {hydratable, fallback} = island;
    this.#contexts.set(island, this.watcher.providers.valuesHere());
    this.watcher.statics.onIsland(this.islands.values.elementsOf(island));
    const shown =
      hydratable || fallback === undefined ? null : this.watcher.handlers.quiet(asFallback(fallback));
    return this.#shell.place(
      island,
      this.islands.values.elementsOf(island),
      shown,
      useContext(Place) === 'captured',
    );
  }

  /** What the providers render themselves is live in every island, so its handlers are not reported. */
  #asTemplate(place: Place, content: ReactNode): ReactNode {
    const {roots} = this.#setting;
    const {handlers, providers} = this.watcher;
    if (!roots.page) return probe(() => providers.enterRoot(false), inPlace(place, content));
    const inside = probe(() => providers.enterRoot(false), inPlace(place, withEdges(handlers.loud(content))));
    const wrapped = handlers.quiet(roots.withProviders(inside));
    return place === 'page' ? withEdges(wrapped) : wrapped;
  }

  async #renderAlone(element: ReactElement): Promise<Piece[]> {
    const {roots} = this.#setting;
    const prefix = `c${this.#renderedAlone++}-`;
    const {head, body} = await roots.withHooks(this.#asTemplate('captured', element), (node) =>
      toFragment(node, prefix),
    );
    this.watcher.hoisted.add(head);
    return this.#shell.cut(this.#tidy(roots.page ? insideEdges(body) : body), true);
  }

  #tidy(html: string): string {
    const tidy = this.watcher.cssInJs.takeStyles(unwrapRawHtml(html));
    return this.#setting.editStatic?.(tidy) ?? tidy;
  }

  /** Gives the HTML of each island that is prerendered as a React root. */
  async #renderIslands(pieces: Piece[]): Promise<Map<Island, string>> {
    const contents = new Map<Island, string>();
    const open = new OpenElements();
    // What follows the last island has no bearing on any.
    const last = pieces.findLastIndex((piece) => typeof piece === 'object' && piece.kind === 'content');
    const alone = (this.#wholePage = takeWholePage(pieces, (tags) => this.watcher.hoisted.add(tags)));
    let unread = '';
    for (const piece of pieces.slice(0, last + 1)) {
      if (typeof piece === 'string') unread += piece;
      if (typeof piece === 'string' || !('island' in piece)) continue;
      const {island, kind} = piece;
      // A container is checked before it is passed, and the content after.
      const passed = kind === 'number' ? unread.lastIndexOf('<') : unread.length;
      open.pass(unread.slice(0, passed));
      unread = unread.slice(passed);
      if (kind === 'content' && island.hydratable)
        contents.set(island, await this.#renderIsland(island, open.isInSvg, island === alone));
      const misplaced = open.findMisplaced(kind === 'number' ? unread : (contents.get(island) ?? ''));
      if (misplaced)
        this.problems.push(problem('container-misplaced', island.at(), misplaced.tag, misplaced.parent));
    }
    // Before any tag, a browser would take the island's first mark for a child of the document.
    if (alone && !isDocument(contents.get(alone))) pieces.unshift('<body>');
    return contents;
  }

  /** Rendered in place, the island would get other `useId` values than it does as a root in the browser. */
  async #renderIsland(island: Island, isSvg: boolean, isAlone: boolean): Promise<string> {
    const {roots} = this.#setting;
    const {watcher, islands} = this;
    const index = this.#shell.islands.get(island)!;
    watcher.island = island;
    const content = roots.withProviders(
      probe(() => watcher.providers.enterRoot(true), islands.rootOf(index)),
    );
    const {head, body} = await roots.withHooks(content, (node) =>
      islands.prerender(node, identifierPrefix(index), isSvg, isAlone ? toFragmentOrDocument : toFragment),
    );
    if (island.component && !(isAlone && isDocument(body)) && /^<(html|head|body)[\s>]/.test(body))
      fail('island-holds-document', island.at(), island.component.name);
    for (const each of islands.inRoot.filter(({hydratable}) => hydratable)) {
      const [lost] = watcher.providers.lostAt(this.#contexts.get(each) ?? new Map());
      if (!lost) continue;
      this.problems.push(problem('provider-lost', each.at(), lost.displayName));
      break;
    }
    watcher.hoisted.add(head);
    return body;
  }
}
