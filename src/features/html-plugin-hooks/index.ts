import type {Compilation, Compiler} from 'webpack';
import type {EditedPage, Integration} from '../../config/integration.js';
import {PageAssets} from '../../html/page-assets.js';
import {memoize} from '../../shared/memoize.js';
import {requirePeer} from '../../shared/packages.js';
import {PageTags, urlOf} from './tags.js';

type HookName =
  | 'beforeAssetTagGeneration'
  | 'alterAssetTags'
  | 'alterAssetTagGroups'
  | 'afterTemplateExecution'
  | 'beforeEmit'
  | 'afterEmit';

interface HtmlPlugin {
  options?: object;
  apply(): void;
}

interface HtmlPluginClass {
  new (options: object): HtmlPlugin;
  getHooks(compilation: Compilation): Record<HookName, {promise<Data>(data: Data): Promise<Data>}>;
}

/**
 * Runs the add-ons of the project's own html-webpack-plugin on every page. `options` are what they find as that
 * plugin's options, from which some read their own settings.
 */
export function htmlPluginHooks(options: Record<string, unknown> = {}): Integration {
  let Plugin: HtmlPluginClass;
  let run: (html: string, page: EditedPage) => Promise<string>;
  let queue: Promise<unknown> = Promise.resolve();
  /** It writes no page. */
  const createStandIn = (own?: object): HtmlPlugin => {
    const plugin = new Plugin({...options, ...own});
    return Object.assign(plugin, {options: plugin.options ?? {...options, ...own}, apply() {}});
  };
  return {
    name: 'htmlPluginHooks',
    props: [],
    readsBundle: true,
    setup(site) {
      const compiler = site.compiler as Compiler;
      Plugin = requirePeer(site.root, 'html-webpack-plugin', '`htmlPluginHooks()`') as HtmlPluginClass;
      // Some add-ons find the class through an instance among the config's plugins.
      compiler.options.plugins.push(createStandIn());
      compiler.hooks.thisCompilation.tap('jsx-page-loader', (compilation) => {
        run = createRunner(compilation, Plugin, createStandIn);
      });
    },
    html(html, page) {
      // An add-on may keep what it has learnt of a page from one hook to the next.
      const result = queue.then(() => run(html, page));
      queue = result.catch(() => {});
      return result;
    },
  };
}

function createRunner(
  compilation: Compilation,
  Plugin: HtmlPluginClass,
  createStandIn: (options: object) => HtmlPlugin,
): (html: string, page: EditedPage) => Promise<string> {
  const files = {
    has: (name: string) => compilation.getAsset(name) !== undefined,
    contentOf: (name: string) => compilation.getAsset(name)!.source.buffer(),
  };
  const entriesByFile = memoize(
    () =>
      new Map(
        [...compilation.entrypoints].flatMap(([name, entry]) =>
          Array.from(entry.getEntrypointChunk().files, (file) => [file, name] as const),
        ),
      ),
  );

  return async (html, {output: outputName, publicPath}) => {
    const hooks = Plugin.getHooks(compilation);
    const emitted = new PageAssets(files, publicPath);
    const page = new PageTags(html, (url) => emitted.nameAt(url) !== undefined);
    const [js, css] = [page.scripts.map(urlOf), page.styles.map(urlOf)];
    const entries = [...js, ...css].flatMap(
      (url) => entriesByFile(undefined).get(emitted.nameAt(url)!) ?? [],
    );
    const about = {outputName, plugin: createStandIn({filename: outputName, chunks: [...new Set(entries)]})};

    const {assets} = await hooks.beforeAssetTagGeneration.promise({...about, assets: {publicPath, js, css}});
    const {assetTags} = await hooks.alterAssetTags.promise({
      ...about,
      publicPath,
      assetTags: {
        scripts: page.forUrls('scripts', assets.js),
        styles: page.forUrls('styles', assets.css),
        meta: [],
      },
    });
    const {headTags, bodyTags} = await hooks.alterAssetTagGroups.promise({
      ...about,
      publicPath,
      ...page.group(assetTags),
    });
    const executed = await hooks.afterTemplateExecution.promise({
      ...about,
      headTags,
      bodyTags,
      html: page.template,
    });
    const finished = await hooks.beforeEmit.promise({...about, html: page.fill(executed.html, executed)});
    await hooks.afterEmit.promise(about);
    return finished.html;
  };
}
