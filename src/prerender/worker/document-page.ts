import {
  dropRepeatedScripts,
  HtmlDocument,
  inertTags,
  loadedUrl,
  writeAttribute,
} from '../../html/document.js';
import type {BundleTag} from '../../shared/content.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {encodeAssetName} from '../../shared/urls.js';
import type {Job} from '../protocol.js';

type Attributes = BundleTag['attributes'];

/** These say how to load a file. The others, such as `id` and `onload`, go only on the last tag of a bundle. */
const FOR_EVERY_FILE =
  /^(src|(xlink:)?href|type|async|defer|nomodule|rel|as|media|title|disabled|crossorigin|nonce|referrerpolicy|fetchpriority|blocking)$/;

/** Writes an HTML or Handlebars page. `fill` gives its HTML, with the tags of each bundle in their place. */
export function renderDocument(
  {files, publicPath}: Job,
  file: string,
  isModule: boolean,
  fill: (tagsOf: (bundle: BundleTag) => string) => string,
): {html: string; problems: Problem[]} {
  const problems: Problem[] = [];
  const urlsOf = (names: string[]): string[] => names.map((name) => publicPath + encodeAssetName(name));
  const scriptUrls: string[] = [];
  const linked = new Set<string>();
  const imported = new Set<string>();

  const html = fill(({key, tag, isPreload, attributes}) => {
    const scripts = urlsOf(files.bundles[key]?.scripts ?? []);
    const styles = urlsOf(files.bundles[key]?.styles ?? []);
    if (isPreload) return writeTags('link', tag === 'script' ? scripts : styles, attributes);
    for (const url of styles) (tag === 'link' ? linked : imported).add(url);
    if (tag === 'link' && styles.length) return writeTags('link', styles, attributes);
    // What is left of a `<link>` is a script of style-loader.
    const {href = '', media} = Object.fromEntries(attributes);
    if (tag === 'link' && media && media !== 'all')
      problems.push(problem('link-needs-css-file', {file, text: href}, href));
    const own = new Map(tag === 'script' ? attributes : []);
    if (isModule) own.set('type', 'module');
    scriptUrls.push(...scripts);
    return writeTags('script', scripts, [...own]);
  });

  const document = new HtmlDocument(html);
  const urls = new Set(scriptUrls);
  if (urls.size < scriptUrls.length) dropRepeats(document, urls);
  const missing = [...imported].filter((url) => !linked.has(url));
  if (missing.length)
    document.insert(document.endOfHead(), writeTags('link', missing, [['rel', 'stylesheet']]));
  return {html: document.html, problems};
}

function writeTags(name: 'link' | 'script', urls: string[], attributes: Attributes): string {
  // A script in SVG has an `href`.
  const written = attributes.find(([each]) => /^(src|(xlink:)?href)$/.test(each))?.[0];
  const urlAttribute = written ?? (name === 'script' ? 'src' : 'href');
  const tags = urls.map((url, index) => {
    const own = new Map(
      attributes.filter(([each]) => index === urls.length - 1 || FOR_EVERY_FILE.test(each)),
    );
    const text = Array.from(own.set(urlAttribute, url), ([each, value]) => writeAttribute(each, value));
    return `<${name} ${text.join(' ')}>${name === 'script' ? '</script>' : ''}`;
  });
  return tags.join('');
}

/** Bundles may share a runtime, which must run once. A tag that may never run cannot stand in for another. */
function dropRepeats(document: HtmlDocument, urls: Set<string>): void {
  const inert = inertTags(document);
  dropRepeatedScripts(
    document,
    (script) => urls.has(loadedUrl(script)) && !script.attributes.has('nomodule') && !inert.has(script),
  );
}
