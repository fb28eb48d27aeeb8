// What is done to a page's HTML on its way into webpack's HTML support, and on its way out.
import path from 'node:path';
import type {Compilation} from 'webpack';
import {shortHash} from '../../shared/hash.js';
import {
  attributesOf,
  dropRepeatedScripts,
  elementsIn,
  parseDocument,
  spanOf,
  splice,
  writeAttribute,
} from '../../shared/html.js';
import type {Splice} from '../../shared/html.js';
import {displayPath} from '../../shared/paths.js';
import {decodePath, encodeAssetName, isRooted} from '../../shared/urls.js';
import {findUrls, isStylesheetLink, sourcesOf} from '../../shared/url-attributes.js';
import type {SourcesOption} from '../../shared/url-attributes.js';
import type {Bundle} from '../../loader/bridge.js';
import type {Build} from '../build.js';
import type {EntryFiles} from '../client/files.js';
import type {Files} from '../../shared/page-files.js';
import {PageAssets} from '../html/page-assets.js';

/** The odd spacing tells it from one that the user wrote. */
const IGNORE = '<!--  webpackIgnore: true  -->';

/** A `<link>` to a source stylesheet. webpack links only its native CSS, so the plugin makes the entry. */
export interface Link extends Bundle {
  attributes: string;
}

/** An HTML or Handlebars page, as it is handed to webpack. */
export interface Markup {
  request: string;
  /** The asset in which webpack hands it back. */
  draft: string;
  links: Link[];
}

const linkMark = (index: number): string => `<!--jsx-page link ${index}-->`;

/** Takes the stylesheet links out, and shields what must stay as it is written. */
export async function toDraft(
  build: Build,
  html: string,
  file: string,
  option: SourcesOption = true,
): Promise<{html: string; links: Link[]}> {
  const links: Link[] = [];
  const splices: Splice[] = [];
  const {urlFilter} = sourcesOf(option);
  for (const element of elementsIn(parseDocument(html))) {
    const tag = {name: element.tagName, attributes: attributesOf(element)};
    const urls = [...tag.attributes].flatMap(([name, value]) =>
      findUrls(tag, name, {}, file).map(({start, end}) => [name, value.slice(start, end)] as const),
    );
    const sources = urls.filter(
      ([name, url]) => option && !isRooted(url) && (urlFilter?.(name, url, file) ?? true),
    );
    const request =
      isStylesheetLink(tag) && sources[0] ? await resolve(build, file, sources[0][1]) : undefined;
    // Bundling a classic inline script would take its variables out of the global scope.
    const isClassicInline = tag.name === 'script' && !urls.length && tag.attributes.get('type') !== 'module';
    const {start, end} = spanOf(element);
    if (request) {
      const attributes = [...tag.attributes]
        .filter(([name]) => name !== 'href')
        .map((pair) => ` ${writeAttribute(...pair)}`);
      splices.push({start, end, text: linkMark(links.length)});
      links.push({
        key: shortHash(`link ${displayPath(build.root, request)}`),
        tag: 'link',
        request,
        attributes: attributes.join(''),
      });
    } else if (isClassicInline || (urls.length && !sources.length))
      splices.push({start, end: start, text: IGNORE});
  }
  return {html: splice(html, splices), links};
}

function resolve({compiler}: Build, file: string, url: string): Promise<string | undefined> {
  const resolver = compiler.resolverFactory.get('normal', {dependencyType: 'url', preferRelative: true});
  // What cannot be found stays in the page, where webpack reports it with its line.
  return new Promise((done) =>
    resolver.resolve({}, path.dirname(file), decodePath(url).replace(/^~/, ''), {}, (_, found) =>
      done(found || undefined),
    ),
  );
}

interface Setting {
  compilation: Compilation;
  files: EntryFiles;
  publicPath: string;
  /** The files of each link, by its key. */
  linked: Record<string, Files>;
}

/** Takes a page back from webpack, and links its stylesheets and the CSS that its scripts import. */
export function takeDraft(
  {draft: asset, links}: Markup,
  {compilation, files, publicPath, linked}: Setting,
): {html: string; loaded: Files[]} | undefined {
  const draft = compilation.getAsset(asset)?.source.source().toString();
  if (draft === undefined) return undefined;
  compilation.deleteAsset(asset);
  const urlOf = (name: string): string => publicPath + encodeAssetName(name);
  const link = (name: string, attributes = ' rel="stylesheet"'): string =>
    `<link${attributes} ${writeAttribute('href', urlOf(name))}>`;
  const tagsOf = ({key, attributes}: Link): string => {
    const {scripts = [], styles = []} = linked[key] ?? {};
    return [
      ...styles.map((name) => link(name, attributes)),
      ...scripts.map((name) => `<script ${writeAttribute('src', urlOf(name))}></script>`),
    ].join('');
  };
  const withLinks = draft
    .replaceAll(IGNORE, '')
    .replace(/<!--jsx-page link (\d+)-->/g, (mark, index: string) =>
      links[Number(index)] ? tagsOf(links[Number(index)]!) : mark,
    );

  const assets = new PageAssets(compilation, publicPath);
  // webpack writes a shared runtime once for module scripts, and again for classic ones.
  const html = dropRepeatedScripts(withLinks, (script) => assets.nameOf(script) !== undefined);
  const elements = elementsIn(parseDocument(html));
  const present = new Set(elements.map((element) => assets.nameOf(element)));
  const loaded = [...compilation.entrypoints]
    .filter(([, entrypoint]) => [...entrypoint.getEntrypointChunk().files].some((name) => present.has(name)))
    .map(([name]) => files.of(name));
  const missing = [...new Set(loaded.flatMap(({styles}) => styles))].filter((name) => !present.has(name));
  const head = elements.find(({tagName}) => tagName === 'head')?.sourceCodeLocation?.endTag;
  const place =
    head?.startOffset ??
    elements.filter(({tagName}) => tagName === 'script').map((element) => spanOf(element).start)[0] ??
    0;
  return {
    html: splice(html, [{start: place, end: place, text: missing.map((name) => link(name)).join('')}]),
    loaded,
  };
}
