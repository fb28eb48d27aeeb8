import type {ReactNode} from 'react';
import {dropRepeatedScripts, urlOf} from '../../shared/html.js';
import {encodeAssetName} from '../../shared/urls.js';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {INLINE_ATTRIBUTE} from '../../shared/page-files.js';
import type {Files, PageFiles} from '../../shared/page-files.js';
import {React} from './react.js';

export interface TagSettings {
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
  readonly #warn: (problem: Problem) => void;
  readonly #scriptUrls: string[] = [];

  constructor(job: Job, settings: TagSettings, warn: (problem: Problem) => void) {
    this.#job = job;
    this.#settings = settings;
    this.#warn = warn;
  }

  /** `<Scripts>` and `<Styles>`. */
  forFiles(tag: Tag, {files, ...attributes}: Attributes): ReactNode {
    const own = tag === 'script' ? this.#job.scripts : this.#job.styles;
    return this.#write(tag, (files as string[] | undefined) ?? own, attributes);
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
    return React.createElement(
      React.Fragment,
      null,
      links,
      this.#write('script', scripts, tag === 'script' ? attributes : {}),
    );
  }

  /** Entries may share a runtime, which must run once. Only the HTML shows which tags React has kept. */
  withoutRepeats(html: string): string {
    const urls = new Set(this.#scriptUrls);
    if (urls.size === this.#scriptUrls.length) return html;
    return dropRepeatedScripts(html, (script) => urls.has(urlOf(script)));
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
        React.createElement(tag, {
          key,
          ...own,
          ...given,
          [INLINE_ATTRIBUTE]: inline && isOwn ? '' : undefined,
        }),
      ];
    });
  }
}
