import type {NodePath} from '@babel/traverse';
import type {JSXAttribute, JSXOpeningElement, Node} from '@babel/types';
import {shortHash} from '../../common/hash.js';
import {displayPath, ownFile, requestFor} from '../../common/paths.js';
import {findCssUrls} from '../../common/urls.js';
import {problem} from '../../errors/index.js';
import type {Problem} from '../../errors/index.js';
import type {Bundle, Loader} from '../bridge.js';
import type {Edit} from '../split/output.js';
import {contains, locate, rangeOf} from '../split/ranges.js';
import type {Range} from '../split/ranges.js';
import type {Scan} from '../split/scan.js';
import {attributeName, stringValue, unwrap} from '../split/syntax.js';
import {AssetResolver} from './resolve.js';
import {findUrls, isScript, isStylesheetLink, needsOwnUrl} from './sources.js';
import type {SourcesOption, Tag} from './sources.js';
import {importUrl} from './url-loader.js';

export interface AssetEdits {
  edits: Edit[];
  bundles: Bundle[];
  warnings: Problem[];
}

const URL_TAG = /<(img|source|video|audio|track|embed|object|input|use|image|link|meta|script)\b/;
const LITERAL_FILE = /(src|srcset|href|poster|data|content)\s*=[\s{]*["'`(][^"'`]*\.\w|["'`]\.\.?\//i;

/** A cheap test that spares most files from being parsed. */
export function mayNameAssets(source: string, sources: SourcesOption = true): boolean {
  if (sources === false || !/<[a-z]/.test(source)) return false;
  const hasOwnRules = sources !== true && sources.list !== undefined;
  return (
    hasOwnRules ||
    (URL_TAG.test(source) && LITERAL_FILE.test(source)) ||
    (/\burl\(/i.test(source) && /\bstyle\b/.test(source))
  );
}

/** Edits that turn the literal URLs of a file's JSX into imports. `client` is the code that ships. */
export async function findAssetEdits(
  loader: Loader,
  scan: Scan,
  option: SourcesOption | undefined,
  client: Range[],
): Promise<AssetEdits> {
  const sources = typeof option === 'object' ? option : {};
  const resolver = new AssetResolver(loader, sources);
  const found: AssetEdits = {edits: [], bundles: [], warnings: resolver.warnings};

  async function rewrite(node: Node, attribute: string, urls: Range[], tag: Tag): Promise<Edit | undefined> {
    const value = stringValue(node) ?? '';
    const imports: Edit['imports'] = [];
    const terms: string[] = [];
    let cursor = 0;
    for (const {start, end} of urls) {
      const asset = await resolver.find(value.slice(start, end), attribute, locate(node));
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
    attribute: JSXAttribute,
    tag: Bundle['tag'],
  ): Promise<void> {
    const url = stringValue(attribute.value)?.trim() ?? '';
    const at = {file: loader.resourcePath, ...locate(attribute)};
    const asset = await resolver.find(url, attributeName(attribute), at);
    if (!asset) return;
    if (client.some((range) => contains(range, rangeOf(attribute).start))) {
      found.warnings.push(problem('bundle-in-client', at, url));
      return;
    }
    const key = shortHash(`${tag} ${displayPath(loader.rootContext, asset.file)}${asset.query}`);
    found.bundles.push({key, tag, request: asset.file + asset.query});
    found.edits.push(...becomeBundledTag(path, attribute, JSON.stringify({key, tag, url, at})));
  }

  for (const {path} of scan.elements) {
    const {name} = path.node;
    if (name.type !== 'JSXIdentifier' || !/^[a-z]/.test(name.name)) continue;
    const attributes = path.node.attributes.filter((attribute) => attribute.type === 'JSXAttribute');
    const literals = attributes.filter(({value}) => stringValue(value) !== undefined);
    const tag = {
      name: name.name.toLowerCase(),
      attributes: new Map(literals.map((each) => [htmlName(each), stringValue(each.value)!])),
    };

    for (const attribute of literals) {
      const html = htmlName(attribute);
      const urls = findUrls(tag, html, sources, loader.resourcePath);
      if (!urls.length) continue;
      if (isScript(tag) && html === 'src') await bundle(path, attribute, 'script');
      else if (isStylesheetLink(tag) && html === 'href') await bundle(path, attribute, 'link');
      else {
        const edit = await rewrite(attribute.value!, html, urls, tag);
        if (edit) found.edits.push({...edit, text: `{${edit.text}}`});
      }
    }
    for (const node of attributes
      .filter((each) => htmlName(each) === 'style')
      .flatMap(({value}) => styleStrings(value))) {
      const edit = await rewrite(node, 'style', findCssUrls(stringValue(node)!), tag);
      if (edit) found.edits.push({...edit, text: `(${edit.text})`});
    }
  }
  return found;
}

function htmlName(attribute: JSXAttribute): string {
  return attributeName(attribute).toLowerCase().replace('xlinkhref', 'xlink:href');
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
  attribute: JSXAttribute,
  bundle: string,
): Edit[] {
  const imports: Edit['imports'] = [
    ['{BundledTag as __BundledTag}', requestFor(ownFile('injectors/bundled-tag.js'))],
  ];
  const closing = parent.type === 'JSXElement' && parent.closingElement ? [parent.closingElement.name] : [];
  const renames = [node.name, ...closing].map((name) => ({...rangeOf(name), text: '__BundledTag', imports}));
  return [...renames, {...rangeOf(attribute), text: `__bundle={${bundle}}`}];
}
