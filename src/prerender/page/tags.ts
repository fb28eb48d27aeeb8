import type {ReactNode} from 'react';
import {dropRepeatedScripts, loadedUrl, writeAttribute} from '../../html/document.js';
import type {HtmlDocument} from '../../html/document.js';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {INLINE_ATTRIBUTE} from '../../shared/page-files.js';
import type {Files, PageFiles} from '../../shared/page-files.js';
import {encodeAssetName} from '../../shared/urls.js';
import {endOfBody, loadsAny} from './document.js';
import {createElement, fragment} from './react.js';
import type {Slots} from './slots.js';

interface TagSettings {
  emitted: Set<string>;
  isModule: boolean;
}

type Job = PageFiles & {publicPath: string};
type Tag = 'script' | 'link';
type Attributes = Record<string, unknown>;

/** Writes the script and stylesheet tags of one page. */
export class Tags {
  readonly #job: Job;
  readonly #settings: TagSettings;
  readonly #slots: Slots;
  readonly #warn: (problem: Problem) => void;
  readonly #scriptUrls: string[] = [];
  #hasScriptsTag = false;

  constructor(job: Job, settings: TagSettings, slots: Slots, warn: (problem: Problem) => void) {
    this.#slots = slots;
    this.#job = job;
    this.#settings = settings;
    this.#warn = warn;
  }

  /** `<Scripts>` and `<Styles>`. */
  forFiles(tag: Tag, {files, ...attributes}: Attributes): ReactNode {
    const own = tag === 'script' ? this.#job.scripts : this.#job.styles;
    const names = (files as string[] | undefined) ?? own;
    const tags = this.#write(tag, names, attributes);
    this.#hasScriptsTag ||= tag === 'script';
    const startsIslands =
      tag === 'script' && this.#job.hasIslands && names.some((name) => own.includes(name));
    return startsIslands ? fragment(this.#slots.asChild({kind: 'data'}), tags) : tags;
  }

  /** A `<script>` or `<link>` that named a source file. */
  forBundle({__bundle: bundle, children: _children, ...attributes}: Attributes): ReactNode {
    const {key, tag, url, at, isPreload} = bundle as {
      key: string;
      tag: Tag;
      url: string;
      at: Location;
      isPreload: boolean;
    };
    const {scripts, styles}: Files = this.#job.bundles[key] ?? {scripts: [], styles: []};
    if (isPreload) return this.#write('link', tag === 'script' ? scripts : styles, attributes);
    if (tag === 'link' && !styles.length && attributes.media)
      this.#warn(problem('link-needs-css-file', at, url));
    const links = this.#write('link', styles, tag === 'link' ? attributes : {});
    return fragment(links, this.#write('script', scripts, tag === 'script' ? attributes : {}));
  }

  /** Gives a page that loads none of its stylesheets, or none of its scripts, the tags for them. */
  addMissing(document: HtmlDocument, hasIslands: boolean): void {
    const {scripts, styles, publicPath} = this.#job;
    const urlOf = (name: string): string => publicPath + encodeAssetName(name);
    const isMissing = (tag: Tag, names: string[]): boolean =>
      names.length > 0 && !loadsAny(document, tag, names, urlOf);
    // `<Scripts files>` may leave the page's own out, unless an island needs them.
    if ((hasIslands || !this.#hasScriptsTag) && isMissing('script', scripts)) {
      const type = this.#settings.isModule ? ' type="module"' : '';
      const urls = scripts.map(urlOf);
      this.#scriptUrls.push(...urls);
      const tags = urls.map((url) => `<script${type} ${writeAttribute('src', url)}></script>`);
      document.insert(endOfBody(document), tags.join(''));
    }
    if (isMissing('link', styles)) {
      const tags = styles.map((name) => `<link rel="stylesheet" ${writeAttribute('href', urlOf(name))}/>`);
      document.insert(document.endOfHead(), tags.join(''));
    }
  }

  /** Entries may share a runtime, which must run once. Only the HTML shows which tags React has kept. */
  dropRepeats(document: HtmlDocument): void {
    const urls = new Set(this.#scriptUrls);
    if (urls.size < this.#scriptUrls.length)
      dropRepeatedScripts(document, (script) => urls.has(loadedUrl(script)));
  }

  /** Has the browser fetch chunks now that the page's script would ask for only once it runs. */
  hintsFor(chunks: string[]): string {
    const {crossOrigin, publicPath} = this.#job;
    const kind = this.#settings.isModule ? 'rel="modulepreload"' : 'rel="preload" as="script"';
    const cors = crossOrigin ? ` ${writeAttribute('crossorigin', crossOrigin)}` : '';
    const urls = Array.from(new Set(chunks), (name) => publicPath + encodeAssetName(name));
    return urls.map((url) => `<link ${kind} ${writeAttribute('href', url)}${cors}/>`).join('');
  }

  #write(tag: Tag, files: string[], {inline, ...given}: Attributes): ReactNode[] {
    const {emitted, isModule} = this.#settings;
    return files.flatMap((file, key) => {
      const isOwn = emitted.has(file);
      const url = isOwn ? this.#job.publicPath + encodeAssetName(file) : file;
      if (tag === 'script' && isOwn) this.#scriptUrls.push(url);
      // React hoists an async script above the page's own head, unless it has a handler.
      const own =
        tag === 'link'
          ? {rel: 'stylesheet', href: url}
          : {type: isOwn && isModule ? 'module' : undefined, src: url, onLoad() {}};
      return [
        createElement(tag, {
          key,
          ...own,
          ...given,
          [INLINE_ATTRIBUTE]: inline && isOwn ? '' : undefined,
        }),
      ];
    });
  }
}
