import path from 'node:path';
import type {Compilation} from 'webpack';
import type {Context} from '../../core/context.js';
import type {FeatureFactory, Hooks, SideFile} from '../../core/feature.js';
import {loadsCode, writeAttribute} from '../../html/document.js';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import {MARKDOWN_FILE, MDX_FILE, ownFile} from '../../shared/paths.js';
import type {PageSource, SourceKind} from '../../site/source.js';
import {MarkdownCache} from './cache.js';
import {separateCodeGroups} from './engine/code-groups.js';
import {createMarkdown} from './engine/index.js';
import {shownText} from './engine/shown-text.js';
import {usesStylesheet} from './engine/stylesheet.js';
import {MarkdownFiles} from './files.js';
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

async function addContent(
  {config, report, files, urls}: Context,
  sources: readonly PageSource[],
  readers: Required<Pick<SourceKind, 'read' | 'readAhead'>>,
): Promise<PageSource[]> {
  const isOwn = ({kind, file}: PageSource): boolean => kind !== 'script' && MARKDOWN_FILE.test(file);
  await readers.readAhead(sources.filter(isOwn).map(({file}) => file));
  const known: PageSource[] = [];
  for (const source of sources) {
    const {file, output} = source;
    const content = isOwn(source) ? await report.attempt(() => readers.read(file), output) : undefined;
    for (const found of content?.problems ?? []) report.add(found, output);
    const images = content
      ? await urls.imagesIn(files.text(file).frontMatter, file, {onlyPublic: !config.images})
      : {};
    const assets = [...(content?.assets ?? []), ...Object.values(images)];
    known.push(content ? {...source, content, ...(assets.length && {assets, images})} : source);
  }
  return known;
}

/** Links the stylesheet of highlighted code and callouts, ahead of the site's own so that those win. */
export function linkStylesheet(compilation: Compilation, stylesheet: () => Promise<string>): Hooks['html'] {
  const load = memoize(async (): Promise<SideFile> => {
    const {cssFilename} = compilation.outputOptions;
    const folder =
      typeof cssFilename === 'string' ? /^[\w./-]*\//.exec(path.posix.normalize(cssFilename))?.[0] : '';
    const css = await stylesheet();
    return {name: `${folder ?? ''}markdown.${shortHash(css)}.css`, content: Buffer.from(css)};
  });
  return (html, page) => {
    if (!html.includes(' data-md') || !usesStylesheet(html)) return undefined;
    return load(undefined).then((file) => {
      const {document, assets} = page;
      page.publish(file);
      if (html.includes('code-tab')) separateCodeGroups(document);
      const first = document
        .headTags()
        .find((tag) => tag.name === 'style' || tag.name === 'noscript' || loadsCode(tag) === 'style');
      const link = `<link rel="stylesheet" ${writeAttribute('href', assets.urlOf(file.name))}/>`;
      document.insert(first?.start ?? document.endOfHead(), link);
    });
  };
}
