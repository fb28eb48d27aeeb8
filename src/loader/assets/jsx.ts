import type {NodePath} from '@babel/traverse';
import type {JSXOpeningElement, Node} from '@babel/types';
import {shortHash} from '../../shared/hash.js';
import {displayPath, MDX_FILE, ownFile, PACKAGE_FILE, requestFor} from '../../shared/paths.js';
import {findCssUrls} from '../../shared/urls.js';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import type {Bundle, Loader} from '../bridge.js';
import type {Edit} from '../split/output.js';
import {contains, locate, rangeOf} from '../split/ranges.js';
import type {Range} from '../split/ranges.js';
import type {Scan} from '../split/scan.js';
import {stringValue, unwrap} from '../split/syntax.js';
import {findHostElements} from './elements.js';
import type {Attribute} from './elements.js';
import {findPageLink} from './page-links.js';
import type {PageLink} from './page-links.js';
import {AssetResolver} from './resolve.js';
import {findUrls, isScript, isStylesheetLink, needsOwnUrl, sourcesOf} from '../../shared/url-attributes.js';
import type {SourcesOption, Tag} from '../../shared/url-attributes.js';
import {importUrl} from './url-loader.js';

export interface AssetEdits {
  edits: Edit[];
  bundles: Bundle[];
  warnings: Problem[];
}

const URL_TAG = /<(img|source|video|audio|track|embed|object|input|use|image|link|meta|script)\b/;
const LITERAL_FILE = /(src|srcset|href|poster|data|content)\s*=[\s{]*["'`(][^"'`]*\.\w|["'`]\.\.?\//i;

/** A cheap test that spares most files from being parsed. */
export function mayNameAssets(source: string, file: string, sources: SourcesOption = true): boolean {
  if (PACKAGE_FILE.test(file)) return false;
  if (MDX_FILE.test(file)) return true;
  if (sources === false || !/<[a-z]/.test(source)) return false;
  const hasOwnRules = sources !== true && sources.list !== undefined;
  return (
    hasOwnRules ||
    (URL_TAG.test(source) && LITERAL_FILE.test(source)) ||
    (/\burl\(/i.test(source) && /\bstyle\b/.test(source))
  );
}

/** Edits that turn the literal URLs of a file's elements into imports. `client` is the code that ships. */
export async function findAssetEdits(
  loader: Loader,
  scan: Scan,
  option: SourcesOption | undefined,
  client: Range[],
): Promise<AssetEdits> {
  const file = loader.resourcePath;
  const isMdx = MDX_FILE.test(file);
  const sources = sourcesOf(option);
  const resolver = new AssetResolver(loader, sources);
  const found: AssetEdits = {edits: [], bundles: [], warnings: resolver.warnings};
  const ships = (node: Node): boolean => client.some((range) => contains(range, rangeOf(node).start));
  // A position in compiled MDX would only mislead.
  const placeOf = (node: Node): Location => (isMdx ? {file} : {file, ...locate(node)});

  async function rewrite(node: Node, attribute: string, urls: Range[], tag: Tag): Promise<Edit | undefined> {
    const value = stringValue(node) ?? '';
    const imports: Edit['imports'] = [];
    const terms: string[] = [];
    let cursor = 0;
    for (const {start, end} of urls) {
      const asset = await resolver.find(value.slice(start, end), attribute, placeOf(node));
      if (!asset) continue;
      imports.push(importUrl(loader, asset, !needsOwnUrl(tag)));
      terms.push(JSON.stringify(value.slice(cursor, start)), imports.at(-1)![0]);
      cursor = end - asset.fragment.length;
    }
    const text = [...terms, JSON.stringify(value.slice(cursor))].filter((term) => term !== '""').join(' + ');
    return imports.length ? {...rangeOf(node), text, imports} : undefined;
  }

  async function bundle(
    path: NodePath<JSXOpeningElement>,
    {name, node, value}: Attribute,
    {tag, isPreload}: Bundling,
  ): Promise<void> {
    const url = stringValue(value)?.trim() ?? '';
    const at = placeOf(node);
    const asset = await resolver.find(url, name, at);
    if (!asset) return;
    if (ships(node)) {
      found.warnings.push(problem('bundle-in-client', at, url));
      return;
    }
    const key = shortHash(`${tag} ${displayPath(loader.rootContext, asset.file)}${asset.query}`);
    found.bundles.push({key, tag, request: asset.file + asset.query});
    found.edits.push(...becomeBundledTag(path, node, JSON.stringify({key, tag, url, at, isPreload})));
  }

  const elements = findHostElements(scan, isMdx);
  const loading = elements.map(({tag}) => tag).filter((tag) => isScript(tag) || isStylesheetLink(tag));
  for (const {tag, attributes, jsx} of elements) {
    for (const attribute of attributes.filter(({value}) => stringValue(value) !== undefined)) {
      const value = attribute.value!;
      const urls = findUrls(tag, attribute.name, sources, file);
      const link =
        isMdx && !ships(value) && findPageLink(tag, attribute.name, loader.context, () => placeOf(value));
      const bundled = urls.length ? bundledAs(tag, attribute.name, loading) : undefined;
      if (bundled && jsx) await bundle(jsx, attribute, bundled);
      if (bundled) continue;
      const edit = link ? becomePageLink(value, link) : await rewrite(value, attribute.name, urls, tag);
      if (edit) found.edits.push({...edit, text: jsx ? `{${edit.text}}` : edit.text});
    }
    const styles = attributes.filter((each) => option !== false && each.name === 'style');
    for (const node of styles.flatMap(({value}) => styleStrings(value))) {
      const edit = await rewrite(node, 'style', findCssUrls(stringValue(node)!), tag);
      if (edit) found.edits.push({...edit, text: `(${edit.text})`});
    }
  }
  return found;
}

interface Bundling {
  tag: Bundle['tag'];
  isPreload: boolean;
}

/** A preload of a file that one of `others` bundles must name the bundle, and not the source. */
function bundledAs(tag: Tag, attribute: string, others: Tag[]): Bundling | undefined {
  if (isScript(tag) && attribute === 'src') return {tag: 'script', isPreload: false};
  if (tag.name !== 'link' || attribute !== 'href') return undefined;
  if (isStylesheetLink(tag)) return {tag: 'link', isPreload: false};
  const url = tag.attributes.get('href');
  if (others.some((other) => isScript(other) && other.attributes.get('src') === url))
    return {tag: 'script', isPreload: true};
  return others.some((other) => isStylesheetLink(other) && other.attributes.get('href') === url)
    ? {tag: 'link', isPreload: true}
    : undefined;
}

function becomePageLink(value: Node, link: PageLink): Edit {
  const rest = stringValue(value)!.slice(link.written.length);
  return {
    ...rangeOf(value),
    text: `__linkToPage(${JSON.stringify(link)}) + ${JSON.stringify(rest)}`,
    imports: [['{linkToPage as __linkToPage}', requestFor(ownFile('injectors/page-link.js'))]],
  };
}

function styleStrings(given: Node | null | undefined): Node[] {
  const node = given && unwrap(given);
  switch (node?.type) {
    case 'JSXExpressionContainer':
      return stringValue(node) === undefined ? styleStrings(node.expression) : [];
    case 'ObjectExpression':
      return node.properties.flatMap((property) =>
        property.type === 'ObjectProperty' ? styleStrings(property.value) : [],
      );
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(styleStrings);
    default:
      return node && stringValue(node) ? [node] : [];
  }
}

function becomeBundledTag(
  {node, parent}: NodePath<JSXOpeningElement>,
  attribute: Node,
  bundle: string,
): Edit[] {
  const imports: Edit['imports'] = [
    ['{BundledTag as __BundledTag}', requestFor(ownFile('injectors/bundled-tag.js'))],
  ];
  const closing = parent.type === 'JSXElement' && parent.closingElement ? [parent.closingElement.name] : [];
  const renames = [node.name, ...closing].map((name) => ({...rangeOf(name), text: '__BundledTag', imports}));
  return [...renames, {...rangeOf(attribute), text: `__bundle={${bundle}}`}];
}
