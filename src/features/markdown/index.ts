import type {FeatureFactory} from '../../core/feature.js';
import {memoize} from '../../shared/memoize.js';
import {MARKDOWN_FILE, MDX_FILE, ownFile} from '../../shared/paths.js';
import {MarkdownCache} from './cache.js';
import {addContent} from './discover.js';
import {createMarkdown} from './engine/index.js';
import {shownText} from './engine/shown-text.js';
import {MarkdownFiles} from './files.js';
import {linkStylesheet} from './link-stylesheet.js';
import type {MarkdownLoaderHooks} from './loader.js';

export const markdown: FeatureFactory = (config) => {
  const engine = memoize(() =>
    createMarkdown(config.markdown, {root: config.root, highlightIsOptional: config.markdown.isOptional}),
  );
  return {
    name: 'markdown',
    props: [],
    // The loader steps aside for any rule of the user's.
    rules: () => [
      {
        test: MARKDOWN_FILE,
        dependency: {not: 'url'},
        enforce: 'pre',
        loader: ownFile('features/markdown/loader.js'),
      },
    ],

    forBuild(context) {
      const cache = new MarkdownCache(context, () => engine(undefined));
      const files = new MarkdownFiles(context, cache);
      const readers = {
        read: (file: string) => files.read(file),
        readAhead: (all: string[]) => cache.compileAhead(all),
        bodyOf(file: string) {
          const {text, version} = cache.textOf(file);
          return context.memory.cached(`markdown-shown:${file}`, version, () =>
            shownText(text.body, MDX_FILE.test(file)),
          );
        },
      };
      const loaders: MarkdownLoaderHooks = {files, cache};
      return {
        sources: [
          {files: MDX_FILE, kind: 'content-module', ...readers},
          {files: MARKDOWN_FILE, kind: 'content', ...readers, toHtml: (file) => cache.html(file)},
        ],
        discover(sources) {
          cache.drafts.addPages(sources);
          return addContent(context, sources, readers);
        },
        loaders,
        stage: 'urls',
        html: linkStylesheet(context.compilation, () => cache.stylesheet()),
      };
    },
  };
};
