// Takes the islands that a shell holds to their records, and prerenders them.
import type {ReactElement, ReactNode} from 'react';
import {scanTags} from '../../html/tags.js';
import {putAt} from '../../shared/browser/island-record.js';
import type {IslandRecord} from '../../shared/browser/island-record.js';
import type {StaticElement, StaticNode} from '../../shared/browser/static-elements.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {CapturedValues, createReader} from './captured-values.js';
import type {EncodedElement} from './captured-values.js';
import type {Island} from './island.js';
import type {ContextValues} from './lost-providers.js';
import {PrerenderedContent} from './prerendered-content.js';
import {createElement, fragment, React, toFragment} from './react.js';
import type {Shell} from './shell.js';
import type {Piece} from './slots.js';
import {WaitingIslands} from './waiting-islands.js';

interface Setting {
  shell: Shell;
  warn: (problem: Problem) => void;
  /** Renders an element that was not there yet when the template rendered the island that captures it. */
  renderAlone: (element: ReactElement) => Promise<Piece[]>;
  /** Gives an island with no props for a value that a `'use client'` file exports. */
  islandOfExport: (value: object) => Island | undefined;
  /** Call from a component of an island. */
  contextsHere: () => ContextValues;
  /** Edits the HTML of each React root. */
  tidy: (html: string) => string;
}

export class IslandList {
  readonly records: IslandRecord[] = [];
  readonly values: CapturedValues;
  /** The islands of the React root that was last asked for, as far as they have been rendered. */
  inRoot: Island[] = [];
  readonly #setting: Setting;
  readonly #islands: {island: Island; values: unknown[]}[] = [];
  /** The scripts in captured content, each with the island that captures it. */
  readonly #scripts = new Map<string, Island>();
  readonly #waiting = new WaitingIslands();
  /** The position of the record that names each export that is a prop. */
  readonly #exports = new Map<object, number>();
  readonly content = new PrerenderedContent({
    island: (index, container) => this.#nestedElement(index, container),
    onLostProp: (name) => this.#setting.warn(problem('captured-props-read', this.inRoot.at(-1)?.at(), name)),
  });

  constructor(setting: Setting) {
    this.#setting = setting;
    this.values = new CapturedValues(setting.warn);
  }

  /** Writes the records. Each island gets its values as the browser will read them back. */
  async describe(): Promise<void> {
    const {islands, nested} = this.#setting.shell;
    const read = createReader(this.content.readElement);
    for (const island of islands.keys()) {
      const {id, when, hydratable, hasOnLoad, component} = island;
      const isNested = nested.has(island);
      const found = await this.values.settle(island, (value) => Boolean(this.#setting.islandOfExport(value)));
      const encoded = island.values.length
        ? await this.values.encode(island, found, (...element) => this.#describeElement(...element, island))
        : undefined;
      const exports = found.map(([path, value]): [string[], number] => [path, this.#listExport(value)]);
      const needs = [...new Set([...this.#needsOf(island), ...exports.map(([, index]) => index)])];
      this.records.push({
        id,
        values: encoded,
        when,
        hydrate: (hydratable && !component && (isNested || !hasOnLoad)) || undefined,
        nested: isNested || undefined,
        hasOnLoad: (isNested && hasOnLoad && !hydratable) || undefined,
        path: component?.path,
        exports: exports.length ? exports : undefined,
        needs: needs.length ? needs : undefined,
      });
      const values = encoded ? (read(encoded) as unknown[]) : [];
      for (const [path, value] of found) putAt(values, path, value);
      this.#islands.push({island, values});
    }
  }

  /** What an island that is a React root renders. */
  rootOf(index: number): ReactNode {
    this.inRoot = [];
    return createElement(() => this.#childrenOf(index));
  }

  /** Renders a React root, and then the islands that wait inside it, which are roots too. */
  async prerender(
    root: ReactNode,
    prefix: string,
    isSvg: boolean,
    render = toFragment,
  ): Promise<{head: string; body: string}> {
    const rendered = await render(root, prefix, isSvg);
    const head = this.content.withoutPreloads(rendered.head);
    const body = await this.content.mark(
      this.#setting.tidy(this.content.withRawAttributes(rendered.body)),
      isSvg,
    );
    return this.#waiting.fill({head, body}, (...inner) => this.prerender(...inner));
  }

  /** React never runs a script that it adds, so one runs only if it is in the page's HTML. */
  checkScripts(prerendered: Iterable<string>): void {
    if (!this.#scripts.size) return;
    const present = new Set([...prerendered].flatMap(scriptsIn));
    for (const [script, owner] of this.#scripts)
      if (!present.has(script)) this.#setting.warn(problem('captured-script-dead', owner.at()));
  }

  /** An export that is a prop is listed as an island that nothing renders, so that its code is loaded like any other. */
  #listExport(value: object): number {
    const {shell, islandOfExport} = this.#setting;
    if (!this.#exports.has(value)) {
      const island = {...islandOfExport(value)!, values: []};
      this.#exports.set(value, shell.islands.size);
      shell.islands.set(island, shell.islands.size);
      shell.nested.add(island);
    }
    return this.#exports.get(value)!;
  }

  #childrenOf(index: number): ReactElement {
    const {island, values} = this.#islands[index]!;
    this.inRoot.push(island);
    return fragment(...island.render(values));
  }

  #nestedElement(index: number, container?: StaticElement): StaticElement {
    const {island, values} = this.#islands[index]!;
    if (island.component) {
      this.inRoot.push(island);
      return {...(island.render(values)[0] as StaticElement), ref: null};
    }
    const Nested = (): ReactNode => {
      // The browser's component takes an id in any case, and that bears on the ids below it.
      const id = React.useId();
      if (!container) return this.#childrenOf(index);
      if (island.hydratable && island.when)
        return this.#waiting.place(container, id, this.#setting.contextsHere(), () =>
          this.#childrenOf(index),
        );
      const children = island.hydratable ? [this.#childrenOf(index)] : [];
      return createElement(container.type as string, container.props, ...children);
    };
    return {type: Nested, props: {}};
  }

  async #describeElement(
    element: ReactElement,
    encoded: EncodedElement,
    owner: Island,
  ): Promise<StaticNode[]> {
    const {shell, renderAlone} = this.#setting;
    const {islandPlaceholder} = await import('./static-nodes.js');
    if (!shell.captured.has(element)) shell.captured.set(element, await renderAlone(element));
    const html = shell.captured
      .get(element)!
      .map((piece) => {
        if (typeof piece === 'string') return piece;
        if (piece.kind === 'number') return shell.islands.get(piece.island);
        return piece.kind === 'content' ? islandPlaceholder(shell.islands.get(piece.island)!) : '';
      })
      .join('');
    if (owner.component && /^<(html|head|body)[\s>]/.test(html))
      fail('island-holds-document', owner.at(), owner.component.name);
    for (const script of scriptsIn(html)) this.#scripts.set(script, owner);
    return this.content.describe(html, element, encoded);
  }

  /** An island that waits is plain HTML until it wakes. Any other is hydrated together with the one around it. */
  #needsOf(owner: Island): number[] {
    const {captured, islands} = this.#setting.shell;
    if (!captured.size) return [];
    return this.values
      .elementsOf(owner)
      .flatMap((element) => captured.get(element) ?? [])
      .flatMap((piece) => (typeof piece === 'object' && piece.kind === 'content' ? [piece.island] : []))
      .filter(({hydratable, when}) => hydratable && !when)
      .map((island) => islands.get(island)!);
  }
}

/** The address or the code of each script that would run. */
function scriptsIn(html: string): string[] {
  if (!html.includes('<script')) return [];
  return [...scanTags(html)]
    .filter(
      (tag) =>
        tag.name === 'script' && !tag.isEnd && /^$|module|script/i.test(tag.attributes.get('type') ?? ''),
    )
    .map((tag) => tag.attributes.get('src') ?? tag.text);
}
