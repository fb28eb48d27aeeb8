import type {ReactElement, ReactNode} from 'react';
import {limits} from '../../shared/limits.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {CurrentPage} from '../../injectors/host.js';
import {identifierPrefix} from '../../shared/browser/island-record.js';
import type {IslandRecord} from '../../shared/browser/island-record.js';
import type {PageFiles, RenderSettings} from '../../shared/page-files.js';
import {cutCapturedElements, placeCapturedElements} from './captured-elements.js';
import {CapturedValues} from './captured-values.js';
import {addData, addToHead, findScript, putPolicyFirst, withDoctype} from './document.js';
import {asNested, checkIsland, readIsland} from './island-props.js';
import type {Island} from './island-props.js';
import {unwrapRawHtml} from './raw-html.js';
import {React, toFragment, toHtml} from './react.js';
import {checkShell} from './shell-checks.js';
import {Slots} from './slots.js';
import {holdsSvg} from './svg.js';
import {Tags} from './tags.js';
import type {TagSettings} from './tags.js';

/** html-minifier-terser leaves what is between two of these as it is. */
const KEEP = '<!-- htmlmin:ignore -->';

type Settings = TagSettings & Pick<RenderSettings, 'protectIslands' | 'outlines'>;

/** One rendering of one page. The shell comes first, with a slot for each island, and then each island alone. */
export class PageRender {
  readonly page: CurrentPage;
  readonly tags: Tags;
  readonly warnings: Problem[] = [];
  readonly records: IslandRecord[] = [];
  readonly #job: PageFiles;
  readonly #settings: Settings;
  readonly #slots = new Slots();
  readonly #values = new CapturedValues((element) => this.#renderCaptured(element));
  #rendering: 'shell' | 'island' | 'captured' = 'shell';
  #hoisted = '';
  #captured = 0;

  constructor(job: PageFiles, page: CurrentPage, settings: Settings) {
    this.#job = job;
    this.page = page;
    this.#settings = settings;
    this.tags = new Tags({...job, publicPath: page.publicPath}, settings, (warning) =>
      this.warnings.push(warning),
    );
  }

  get isInIsland(): boolean {
    return this.#rendering === 'island';
  }

  /** What `<Module>` renders. `nested` is the component for one inside an island. */
  island(props: object, nested: (props: object) => ReactNode): ReactNode {
    const island = readIsland(props);
    if (this.#rendering === 'island') return React.createElement(nested, island ? asNested(island) : props);
    if (!island)
      fail('module-untraceable', undefined, 'it was rendered from a file that does not import it by name');
    if (this.#rendering === 'captured') fail('island-in-captured-element', island.site.at);
    this.warnings.push(...checkIsland(island));

    const {site, as = 'div', attributes, hydratable, fallback} = island;
    const content = [
      ...placeCapturedElements(island, this.#slots),
      this.#slots.reserve({island}),
      hydratable ? null : fallback,
    ];
    if (site.hasOnLoad) return React.createElement(React.Fragment, null, ...content);
    return React.createElement(
      as,
      {...attributes, 'data-island': this.#slots.mark({mark: island})},
      ...content,
    );
  }

  async render(root: ReactNode): Promise<{html: string; outline?: string}> {
    const shell = unwrapRawHtml(await toHtml(root, 'p-'));
    const pieces = cutCapturedElements(this.#slots.split(shell));
    this.warnings.push(...checkShell(shell, pieces, this.#job.styles));
    const order = new Map(
      pieces
        .flatMap((piece) => (typeof piece === 'object' && 'island' in piece ? [piece.island] : []))
        .map((island, index) => [island, index]),
    );
    let html = '';
    let outline = '';
    for (const piece of pieces) {
      if (typeof piece === 'object' && 'island' in piece) {
        html += await this.#renderIsland(piece.island);
        continue;
      }
      const text = typeof piece === 'string' ? piece : String(order.get(piece.mark));
      html += text;
      if (this.#settings.outlines) outline += text;
    }
    html = putPolicyFirst(addToHead(withDoctype(this.tags.withoutRepeats(html)), this.#hoisted));
    return {
      html: this.#withData(html),
      outline: this.#settings.outlines ? outline + JSON.stringify(this.records) : undefined,
    };
  }

  async #renderIsland(island: Island): Promise<string> {
    const {site, hydratable, when} = island;
    const {encoded, values} = await this.#values.add(island);
    const index = this.records.length;
    this.records.push({
      id: site.id,
      values: encoded,
      when: when === 'load' ? undefined : when,
      hydrate: (hydratable && !site.hasOnLoad) || undefined,
    });
    const mark = site.hasOnLoad && when === 'visible' ? `<!--island ${index}-->` : '';
    if (!hydratable) return this.#keep(mark);

    // Rendered in place, the island would get other `useId` values than it does as a root in the browser.
    this.#rendering = 'island';
    const [, ...children] = site.code!(values) as ReactNode[];
    const {head, body} = await toFragment(
      React.createElement(React.Fragment, null, ...children),
      identifierPrefix(index),
      holdsSvg(island.as),
    );
    this.#hoisted += head;
    return this.#keep(body + mark);
  }

  async #renderCaptured(element: ReactElement): Promise<string> {
    this.#rendering = 'captured';
    const {head, body} = await toFragment(element, `c${this.#captured++}-`);
    this.#hoisted += head;
    return unwrapRawHtml(body);
  }

  #withData(html: string): string {
    const {scripts, soleIsland, need} = this.#job;
    const {bytes} = this.#values;
    const [first, second] = this.records;
    if (!first && need !== 'always') return html;
    const script = findScript(html, scripts);
    if (first && script < 0) this.warnings.push(problem('scripts-missing', undefined));
    if (bytes >= limits.values.warnFrom)
      this.warnings.push(problem('values-large', undefined, `${Math.round(bytes / 1000)} kB`));

    const isImplied = first
      ? !second && first.id === soleIsland && !first.values && !first.when && !first.hydrate
      : !this.#job.hasIslands;
    if (isImplied) return html;
    const json = JSON.stringify(this.records).replaceAll('<', '\\u003c');
    return addData(html, this.#keep(`<script type="application/json" data-islands>${json}</script>`), script);
  }

  #keep(html: string): string {
    return html && this.#settings.protectIslands ? KEEP + html + KEEP : html;
  }
}
