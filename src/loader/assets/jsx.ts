// Finds the URLs in a file's JSX, and turns those that name something into code.
import type {JSXOpeningElement, Node} from '@babel/types';
import {isScript, isStylesheetLink} from '../../html/url-attributes.js';
import type {Bundle} from '../../shared/content.js';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {PACKAGE_NAMES} from '../../shared/packages.js';
import {MDX_FILE, ownFile, PACKAGE_FILE, requestFor} from '../../shared/paths.js';
import {bridgeOf} from '../bridge/index.js';
import type {Bridge, Loader, LoaderHooks} from '../bridge/index.js';
import {findFirstArguments} from '../split/calls.js';
import {findHostElements} from '../split/elements.js';
import type {Edit} from '../split/output.js';
import {contains, locate, rangeOf} from '../split/ranges.js';
import type {Range} from '../split/ranges.js';
import type {Scan} from '../split/scan.js';
import {stringValue, unwrap} from '../split/syntax.js';
import type {Path} from '../split/tree.js';
import {UrlResolver} from './resolve.js';
import type {Target} from './resolve.js';
import {urlVariable} from './url-loader.js';

interface AssetEdits {
  edits: Edit[];
  bundles: Bundle[];
  problems: Problem[];
}

const URL_TAG =
  /<(img|source|video|audio|track|embed|iframe|object|input|use|image|link|meta|script|feImage|filter|mpath|pattern|textPath|\w+Gradient)\b|\sbackground=/;
const LITERAL_FILE =
  /(src|srcset|href|poster|data|content|background)\s*=[\s{]*["'`(][^"'`]*\.\w|["'`](?<!\b(?:from|import) .)\.\.?\/|\ssrc=[\s{]*["'`]\//i;

type Call = NonNullable<LoaderHooks['call']>;

const importOf = memoize((from: string) => new RegExp(`${PACKAGE_NAMES}/${from}["']`));

function callsFor(file: string, bridge: Bridge | undefined): Call[] {
  const calls = Array.from(bridge?.features.values() ?? [], ({call}) => call ?? []).flat();
  return calls.filter(({inPackages}) => inPackages || !PACKAGE_FILE.test(file));
}

/** A cheap test that spares most files from being parsed. */
export function mayNameAssets(source: string, file: string, bridge: Bridge | undefined): boolean {
  const isCalled = ({from, name}: Call): boolean =>
    source.includes(`/${from}`) &&
    importOf(from).test(source) &&
    new RegExp(`\\b${name}(\\s*[(<]|\\s+as\\s)`).test(source);
  if (MDX_FILE.test(file) || callsFor(file, bridge).some(isCalled)) return true;
  const sources = bridge?.config.sources ?? true;
  if (PACKAGE_FILE.test(file) || sources === false || !/<[a-z]/.test(source)) return false;
  const hasOwnRules = sources !== true && sources.list !== undefined;
  return (
    hasOwnRules ||
    (URL_TAG.test(source) && LITERAL_FILE.test(source)) ||
    (/\burl\(/i.test(source) && /\bstyle\b/.test(source))
  );
}

/** Edits that turn the literal URLs of a file's elements into imports. `client` is the code that ships. */
export async function findAssetEdits(loader: Loader, scan: Scan, client: Range[]): Promise<AssetEdits> {
  const bridge = bridgeOf(loader);
  const file = bridge?.site.listedPathOf(loader.resourcePath) ?? loader.resourcePath;
  const isMdx = MDX_FILE.test(file);
  const resolver = new UrlResolver({
    file,
    language: isMdx ? 'markdown' : 'jsx',
    root: loader.rootContext,
    sources: bridge?.config.sources,
    site: bridge?.site,
    resolveRequest: async (folder, request) =>
      (await loader
        .getResolve({dependencyType: 'url'})(folder, request)
        .catch(() => undefined)) || undefined,
  });
  const found: AssetEdits = {
    edits: [],
    bundles: [],
    problems: resolver.problems,
  };
  const ships = (node: Node): boolean => client.some((range) => contains(range, rangeOf(node).start));
  const placeOf = (node: Node, url: string): Location =>
    isMdx ? {file, text: url} : {file, ...locate(node)};

  const elements = PACKAGE_FILE.test(file) ? [] : findHostElements(scan, isMdx);
  const loaders = elements.map(({tag}) => tag).filter((tag) => isScript(tag) || isStylesheetLink(tag));
  const asAsset = async (literal: Node): Promise<Edit[]> => {
    const asset = await resolver.inData(stringValue(literal)!, (url) => placeOf(literal, url));
    return asset ? [rewrite(literal, [{start: 0, end: Infinity, asset}])!] : [];
  };
  for (const call of callsFor(file, bridge)) {
    for (const argument of findFirstArguments(scan, importOf(call.from), call.name))
      found.edits.push(...(await call.edit(argument, loader, asAsset)));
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
        if (ships(node)) found.problems.push(problem('bundle-in-client', at, url));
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
      const asset =
        name === 'src' && first && 'asset' in first && !stringValue(value)!.includes('#') && first.asset;
      const own = asset
        ? [...(bridge?.features.values() ?? [])].flatMap(
            (each) => each.editElement?.(element, asset, scan.source) ?? [],
          )
        : [];
      if (own.length) {
        found.edits.push(...own);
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
    if ('url' in target) return [before, JSON.stringify(target.url)];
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
