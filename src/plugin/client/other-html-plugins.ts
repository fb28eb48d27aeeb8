// By default html-webpack-plugin puts every entry in its pages, and would take in those of ours.
import type {Compiler} from 'webpack';
import {splitQuery} from '../../shared/paths.js';
import {decodePath} from '../../shared/urls.js';
import type {Entries} from '../bundler/differences.js';
import type {ClientEntries, PlannedPage} from './entries.js';
import {filesOnlyOf} from './files.js';

const NAME = 'jsx-page-loader';

interface Settings {
  chunks?: unknown;
  excludeChunks?: string[];
}

interface Assets {
  assets: {publicPath: string; js: string[]; css: string[]};
  plugin: {options: Settings};
}

interface NativePlugin {
  getCompilationHooks(compilation: object): {
    beforeAssetTagGeneration: {tap(name: string, edit: (data: Assets) => Assets): void};
  };
}

/** Keeps the entries of our pages out of the pages of HTML plugins, unless their `chunks` names them. */
export class OtherHtmlPlugins {
  readonly #compiler: Compiler;
  readonly #excludedByUser = new Map<Settings, string[]>();
  #ours = new Set<string>();

  /** Call once all plugins are applied. */
  constructor(compiler: Compiler) {
    this.#compiler = compiler;
    const {HtmlRspackPlugin: Native} = compiler.webpack as {
      HtmlRspackPlugin?: NativePlugin & (new () => object);
    };
    if (Native && compiler.options.plugins.some((plugin) => plugin instanceof Native))
      this.#filterFiles(Native);
  }

  exclude(given: Entries, {pages, client}: {pages: readonly PlannedPage[]; client: ClientEntries}): void {
    const added = Object.keys(client.entries).filter((name) => !(name in given));
    this.#ours = new Set([...added, ...pages.flatMap(({entry}) => entry?.name ?? [])]);
    for (const plugin of this.#compiler.options.plugins) {
      const isHtmlPlugin = plugin && /^Html(Webpack|Rspack)Plugin$/.test(plugin.constructor.name);
      const settings = isHtmlPlugin ? (plugin as {options?: Settings}).options : undefined;
      if (!settings || Array.isArray(settings.chunks)) continue;
      if (!this.#excludedByUser.has(settings))
        this.#excludedByUser.set(settings, settings.excludeChunks ?? []);
      settings.excludeChunks = [...this.#excludedByUser.get(settings)!, ...this.#ours];
    }
  }

  /** Rspack's own plugin has read its options before any entry of ours is known. */
  #filterFiles(Native: NativePlugin): void {
    this.#compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      Native.getCompilationHooks(compilation).beforeAssetTagGeneration.tap(NAME, (data) => {
        if (Array.isArray(data.plugin.options.chunks)) return data;
        const {assets} = data;
        const ours = new Set(filesOnlyOf(compilation, this.#ours).map((name) => splitQuery(name)[0]));
        const isTheirs = (url: string): boolean =>
          !ours.has(decodePath(splitQuery(url.slice(assets.publicPath.length))[0]));
        return {
          ...data,
          assets: {...assets, js: assets.js.filter(isTheirs), css: assets.css.filter(isTheirs)},
        };
      });
    });
  }
}
