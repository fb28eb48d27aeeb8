import type {BundleTag} from '../../shared/content.js';
import {dropRepeatedScripts, HtmlDocument, loadedUrl, writeAttribute} from '../../shared/html-document.js';
import {encodeAssetName} from '../../shared/urls.js';
import type {Job} from '../protocol.js';

type Attributes = BundleTag['attributes'];

/** Writes an HTML or Handlebars page. `fill` gives its HTML, with the tags of each bundle in their place. */
export function renderMarkup(
  {files, publicPath}: Job,
  isModule: boolean,
  fill: (tagsOf: (bundle: BundleTag) => string) => string,
): string {
  const urlOf = (name: string): string => publicPath + encodeAssetName(name);
  const write = (attributes: Attributes): string =>
    attributes.map((pair) => ` ${writeAttribute(...pair)}`).join('');
  const link = (name: string, attributes: Attributes = [['rel', 'stylesheet']]): string =>
    `<link${write([...attributes, ['href', urlOf(name)]])}>`;
  const scriptUrls: string[] = [];
  const linked = new Set<string>();
  const imported = new Set<string>();

  const html = fill(({key, tag, isPreload, attributes}) => {
    const {scripts = [], styles = []} = files.bundles[key] ?? {};
    if (isPreload)
      return (tag === 'script' ? scripts : styles).map((name) => link(name, attributes)).join('');
    for (const name of styles) (tag === 'link' ? linked : imported).add(name);
    const own = new Map(tag === 'script' ? attributes : []);
    if (isModule) own.set('type', 'module');
    scriptUrls.push(...scripts.map(urlOf));
    return [
      ...(tag === 'link' ? styles.map((name) => link(name, attributes)) : []),
      ...scripts.map((name) => `<script${write([...own, ['src', urlOf(name)]])}></script>`),
    ].join('');
  });

  const document = new HtmlDocument(html);
  const urls = new Set(scriptUrls);
  // Entries may share a runtime, which must run once.
  if (urls.size < scriptUrls.length) dropRepeatedScripts(document, (script) => urls.has(loadedUrl(script)));
  const missing = [...imported].filter((name) => !linked.has(name));
  if (missing.length) document.insert(document.endOfHead(), missing.map((name) => link(name)).join(''));
  return document.html;
}
