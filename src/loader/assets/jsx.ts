// Finds the URLs in a file's JSX, and turns those that name something into code.
import type {JSXOpeningElement, Node} from '@babel/types';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {MDX_FILE, ownFile, PACKAGE_FILE, requestFor} from '../../shared/paths.js';
import {isScript, isStylesheetLink} from '../../shared/url-attributes.js';
import type {SourcesOption} from '../../shared/url-attributes.js';
import type {Bundle, Loader} from '../bridge.js';
import {contentBridgeOf} from '../content-bridge.js';
import {imageBridgeOf} from '../image-loader.js';
import type {Edit} from '../split/output.js';
import {contains, locate, rangeOf} from '../split/ranges.js';
import type {Range} from '../split/ranges.js';
import type {Scan} from '../split/scan.js';
import {stringValue, unwrap} from '../split/syntax.js';
import type {Path} from '../split/tree.js';
import {CONTENT_IMPORT, findCollectionEdits} from './collections.js';
import {findHostElements} from './elements.js';
import {editLiteralImage, findImageArguments, SITE_IMPORT} from './images.js';
import {UrlResolver} from './resolve.js';
import type {Target} from './resolve.js';
import {urlVariable} from './url-loader.js';

export interface AssetEdits {
  edits: Edit[];
  bundles: Bundle[];
  warnings: Problem[];
}

const URL_TAG =
  /<(img|source|video|audio|track|embed|object|input|use|image|link|meta|script|feImage|filter|mpath|pattern|textPath|\w+Gradient)\b|\sbackground=/;
const LITERAL_FILE =
  /(src|srcset|href|poster|data|content|background)\s*=[\s{]*["'`(][^"'`]*\.\w|["'`]\.\.?\//i;

/** A cheap test that spares most files from being parsed. */
export function mayNameAssets(source: string, file: string, sources: SourcesOption = true): boolean {
  if (CONTENT_IMPORT.test(source) && source.includes('collection')) return true;
  if (PACKAGE_FILE.test(file)) return false;
  if (MDX_FILE.test(file) || (SITE_IMPORT.test(source) && /\bimage(\(|\s+as\s)/.test(source))) return true;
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
  sources: SourcesOption | undefined,
  client: Range[],
): Promise<AssetEdits> {
  const file = loader.resourcePath;
  const isMdx = MDX_FILE.test(file);
  const resolver = new UrlResolver({
    file,
    language: isMdx ? 'markdown' : 'jsx',
    root: loader.rootContext,
    sources,
    site: contentBridgeOf(loader),
    resolveRequest: async (folder, request) =>
      (await loader
        .getResolve({dependencyType: 'url'})(folder, request)
        .catch(() => undefined)) || undefined,
  });
  const found: AssetEdits = {
    edits: findCollectionEdits(loader, scan),
    bundles: [],
    warnings: resolver.problems,
  };
  const ships = (node: Node): boolean => client.some((range) => contains(range, rangeOf(node).start));
  const placeOf = (node: Node, url: string): Location =>
    isMdx ? {file, text: url} : {file, ...locate(node)};

  const elements = PACKAGE_FILE.test(file) ? [] : findHostElements(scan, isMdx);
  const loaders = elements.map(({tag}) => tag).filter((tag) => isScript(tag) || isStylesheetLink(tag));
  for (const literal of findImageArguments(scan)) {
    const asset = await resolver.inData(stringValue(literal)!, (url) => placeOf(literal, url));
    if (asset) found.edits.push(rewrite(literal, [{start: 0, end: Infinity, asset}])!);
  }
  for (const element of elements) {
    const {tag, attributes, jsx} = element;
    for (const {name, node, value} of attributes) {
      for (const text of name === 'style' ? styleStrings(value) : []) {
        const edit = rewrite(text, await resolver.inCss(stringValue(text)!, (url) => placeOf(text, url)));
        if (edit) found.edits.push({...edit, text: `(${edit.text})`});
      }
      if (!value || stringValue(value) === undefined) continue;
      const targets = await resolver.inAttribute(tag, name, loaders, (url) => placeOf(value, url));
      const [first] = targets;
      if (first && 'bundle' in first) {
        if (!jsx) continue;
        const {bundle, isPreload} = first;
        const url = stringValue(value)!.trim();
        const at = placeOf(node, url);
        if (ships(node)) found.warnings.push(problem('bundle-in-client', at, url));
        else {
          found.bundles.push(bundle);
          found.edits.push(
            ...becomeBundledTag(
              jsx,
              node,
              JSON.stringify({key: bundle.key, tag: bundle.tag, url, at, isPreload}),
            ),
          );
        }
        continue;
      }
      const isWhole = name === 'src' && first && 'asset' in first && !stringValue(value)!.includes('#');
      const asImage = isWhole && imageBridgeOf(loader) && editLiteralImage(element, first.asset, scan.source);
      if (asImage) {
        found.edits.push(...asImage);
        continue;
      }
      // The browser knows no pages, and a link holds paths of this machine.
      const edit = rewrite(
        value,
        targets.filter((target) => !('link' in target && ships(value))),
      );
      if (edit) found.edits.push({...edit, text: jsx ? `{${edit.text}}` : edit.text});
    }
  }
  for (const [path, exists] of resolver.probes) if (!exists) loader.addMissingDependency(path);
  return found;
}

/** An expression in place of a string literal, with code for each of its targets. */
function rewrite(node: Node, targets: Target[]): Edit | undefined {
  const value = stringValue(node) ?? '';
  const imports: NonNullable<Edit['imports']> = [];
  const terms = targets.flatMap((target, index) => {
    const before = JSON.stringify(value.slice(targets[index - 1]?.end ?? 0, target.start));
    if ('asset' in target) {
      imports.push([urlVariable(target.asset), target.asset]);
      return [before, urlVariable(target.asset)];
    }
    imports.push(['{linkToPage as __linkToPage}', requestFor(ownFile('injectors/page-link.js'))]);
    return [before, `__linkToPage(${JSON.stringify('link' in target && target.link)})`];
  });
  const text = [...terms, JSON.stringify(value.slice(targets.at(-1)?.end))]
    .filter((term) => term !== '""')
    .join(' + ');
  return targets.length ? {...rangeOf(node), text, imports} : undefined;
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

function becomeBundledTag({node, parent}: Path<JSXOpeningElement>, attribute: Node, bundle: string): Edit[] {
  const imports: Edit['imports'] = [
    ['{BundledTag as __BundledTag}', requestFor(ownFile('injectors/bundled-tag.js'))],
  ];
  const closing = parent.type === 'JSXElement' && parent.closingElement ? [parent.closingElement.name] : [];
  const renames = [node.name, ...closing].map((name) => ({...rangeOf(name), text: '__BundledTag', imports}));
  return [...renames, {...rangeOf(attribute), text: `__bundle={${bundle}}`}];
}
