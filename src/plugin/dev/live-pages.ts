import {stripVTControlCharacters} from 'node:util';
import {stampOf} from '../../cache/cache.js';
import {HtmlDocument, writeAttribute} from '../../html/document.js';
import type {ChunkId, OverlaySettings, PageStamp, PageStatus, Status} from '../../render/dev/status.js';
import {addTo} from '../../shared/graph.js';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import type {CopiedOutput} from '../../shared/outputs.js';
import type {Files} from '../../shared/page-files.js';
import {escapeMarkup} from '../../shared/text.js';
import {encodeAssetName} from '../../shared/urls.js';
import type {Build} from '../bundler/build.js';
import {contentOf} from '../bundler/differences.js';
import type {PlannedPage} from '../client/entries.js';
import type {EntryFiles} from '../client/files.js';
import {withImports} from '../templates/graph.js';
import type {TemplateModule} from '../templates/graph.js';
import {RELOAD_ENTRY} from './reload-entry.js';

const STATUS_FILE = `${RELOAD_ENTRY}.json`;
/** As `<Styles />` writes it. An open page can add and remove such a link. */
const PLAIN_LINK = /<link rel="stylesheet" href="([^"]*)"\/>/g;

interface Setting {
  build: Build;
  files: EntryFiles;
  hot: boolean;
  publicFiles: readonly CopiedOutput[];
  overlay: OverlaySettings;
  publicPathOf(output: string): string;
}

interface LivePage {
  html: string;
  outline?: string;
}

/** A cached page keeps the reload script that it has, unless its files have changed. */
const fitted = new WeakMap<LivePage, {key: string; html: string; status: PageStatus}>();

/** Adds the reload script to pages, and keeps the status that it compares them with. */
export class LivePages {
  readonly #setting: Setting;
  readonly #pages = new Map<string, PageStatus>();
  readonly #publicFiles: Status['publicFiles'];
  readonly #publicRevision: string;
  readonly #version = memoize((name: string) => shortHash(contentOf(this.#setting.build.compilation, name)));
  /** Scripts that take hot updates count by name alone. */
  readonly #versionOfFiles = memoize(({scripts, styles}: Files) => {
    const versioned = this.#setting.hot ? styles : [...scripts, ...styles];
    return shortHash([...scripts, ...styles, ...versioned.map(this.#version)].join());
  });
  readonly #chunksByFile = memoize(() => {
    const chunks = [...this.#setting.build.compilation.chunks];
    return new Map<string, ChunkId | null>(
      chunks.flatMap(({id, files}) => Array.from(files, (file) => [file, id])),
    );
  });
  readonly #assetsOf = memoize((modules: TemplateModule[]) =>
    shortHash(modules.flatMap(({isAsset, version}) => (isAsset ? [version] : [])).join()),
  );

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#publicFiles = Object.fromEntries(
      setting.publicFiles.map(({path, file}) => [path, shortHash(stampOf(file))]),
    );
    this.#publicRevision = shortHash(JSON.stringify(this.#publicFiles));
  }

  /** What needs a reload though the page's HTML is the same. An HTML page's scripts take no hot updates. */
  shapeOf({client, modules, assetModules, kind}: PlannedPage, loaded: Files[]): string {
    const scripts =
      kind === 'document' ? loaded.flatMap((each) => each.scripts).map((name) => this.#version(name)) : [];
    return [
      client.shape,
      this.#assetsOf(modules),
      this.#assetsOf(withImports(assetModules)),
      ...scripts,
    ].join();
  }

  /** `loaded` has the files of each entry that the page may load, its own first. `shape` is all else that needs a reload. */
  fit(output: string, page: LivePage, loaded: Files[], shape: string): string {
    const key = shape + this.#publicRevision + loaded.map(this.#versionOfFiles).join();
    if (fitted.get(page)?.key !== key) fitted.set(page, {key, ...this.#fit(output, page, loaded, shape)});
    const {status, html} = fitted.get(page)!;
    this.#pages.set(output, status);
    return html;
  }

  #fit(
    output: string,
    {html, outline = html}: LivePage,
    loaded: Files[],
    shape: string,
  ): {html: string; status: PageStatus} {
    const {hot} = this.#setting;
    const isInPage = (name: string): boolean => html.includes(encodeAssetName(name));
    const scripts = loaded.flatMap((each) => each.scripts).filter(isInPage);
    const linked = [...new Set(loaded.flatMap((each) => each.styles))].filter(isInPage);
    const styles = linked.map((name): [string, string] => [encodeAssetName(name), this.#version(name)]);
    const own = loaded[0]!.styles.map(encodeAssetName);
    const unlinked = (hot ? outline : html).replace(PLAIN_LINK, (tag, url: string) =>
      own.some((name) => url.endsWith(name)) ? '' : tag,
    );
    // A file's name may change with its content, which alone is no reason to reload.
    const steady = [...scripts, ...linked].reduce(
      (text, name) => text.replaceAll(encodeAssetName(name), ''),
      unlinked,
    );
    const revision = shortHash(
      [steady, shape, ...(hot ? [] : scripts.map((name) => this.#version(name)))].join('\n'),
    );
    const chunks = [
      ...new Set([...scripts, ...linked].flatMap((name) => this.#chunksByFile(undefined).get(name) ?? [])),
    ];
    return {html: this.#withScript(html, {output, revision, styles, chunks}), status: {revision, styles}};
  }

  /** Notes each output's errors, and gives a page for one that has none. `standsFor` gives the generated outputs of a failed source. */
  *errorPages(standsFor: (output: string) => string[]): Iterable<[output: string, html: string]> {
    const messages = new Map<string, string[]>();
    const {build} = this.#setting;
    for (const fault of build.errors) {
      const {outputs} = fault;
      const text = build.textOf(fault);
      const shown = outputs.size || this.#pages.size ? [...outputs] : ['index.html'];
      const lost = shown.flatMap(standsFor).filter((output) => !this.#pages.has(output));
      for (const output of new Set([...shown, ...lost])) addTo(messages, output, text);
    }
    for (const [output, texts] of messages) {
      const error = texts.join('\n\n');
      const page = this.#pages.get(output);
      if (page) this.#pages.set(output, {...page, error});
      if (page || !/\.html?$/.test(output) || build.compilation.getAsset(output)) continue;
      const revision = shortHash(error);
      this.#pages.set(output, {revision, styles: [], error});
      const head = `<meta charset="utf-8"><title>${escapeMarkup(output)} failed to build</title>`;
      const body = `<h1>${escapeMarkup(output)} failed to build</h1><pre style="white-space:pre-wrap">${escapeMarkup(error)}</pre>`;
      const html = `<!DOCTYPE html><html lang="en"><head>${head}</head><body style="font-family:sans-serif">${body}</body></html>`;
      yield [output, this.#withScript(html, {output, revision, styles: [], isErrorPage: true})];
    }
  }

  /** `general` are the bundler's errors that may concern any page. */
  statusFile(general: Error[]): [name: string, json: string] {
    const {build, hot, overlay} = this.#setting;
    const {compilation, errors} = build;
    const own = errors.flatMap((fault) => (fault.outputs.size ? [] : [build.textOf(fault)]));
    const bundlers = general.map(({message}) => stripVTControlCharacters(message));
    const status: Status = {
      pages: Object.fromEntries(this.#pages),
      error: [...own, ...bundlers].join('\n\n') || undefined,
      hasErrors: errors.length + compilation.errors.length > 0,
      hash: hot ? compilation.hash : undefined,
      publicFiles: this.#publicFiles,
      publicRevision: this.#publicRevision,
      overlay,
    };
    return [STATUS_FILE, JSON.stringify(status)];
  }

  #withScript(html: string, page: Omit<PageStamp, 'publicPath' | 'publicRevision' | 'status'>): string {
    const {build, files} = this.#setting;
    const publicPath = this.#setting.publicPathOf(page.output);
    const stamp: PageStamp = {
      ...page,
      publicPath,
      publicRevision: this.#publicRevision,
      status: publicPath + STATUS_FILE,
    };
    const meta = `<meta name="jsx-page-loader" ${writeAttribute('content', JSON.stringify(stamp))}>`;
    const urls = files.of(RELOAD_ENTRY).scripts.map((name) => publicPath + encodeAssetName(name));
    const type = build.compilation.outputOptions.module ? 'type="module"' : 'defer';
    const scripts = urls
      .filter((url) => !html.includes(url))
      .map((url) => `<script ${type} ${writeAttribute('src', url)}></script>`);
    // The stamp must be there before any script runs.
    const document = new HtmlDocument(html);
    const first = document.headTags().find(({name}) => /^(script|noscript|template)$/.test(name));
    document.insert(first?.start ?? document.endOfHead(), meta + scripts.join(''));
    return document.html;
  }
}
