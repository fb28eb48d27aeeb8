import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {problem} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import {NATIVE_IMPORTS} from '../shared/native-imports.js';
import {displayPath, PACKAGE_FILE} from '../shared/paths.js';
import {encodePath} from '../shared/urls.js';
import type {Loader} from './bridge/index.js';
import {builtinNamed} from './split/callees.js';
import type {Edit} from './split/output.js';
import {locate, rangeOf, within} from './split/ranges.js';
import type {Range} from './split/ranges.js';
import type {Scan} from './split/scan.js';
import {keyName, memberOn, wrapped} from './split/syntax.js';
import type {Path} from './split/tree.js';
import {ownPathsIn} from './split/units.js';

const IGNORED_IMPORT = /^import\s*\((\s*\/\*[^*]*\*\/)*?\s*\/\*[^*]*webpackIgnore['"]?\s*:\s*true/;

/** A cheap test. No compiler runs on a package, so the bundler sees its `import.meta.url` and gets it right. */
export function mayNameOwnPath(source: string, file: string): boolean {
  return (
    /__(dir|file)name|import\.meta\.((dir|file)name|resolve)|webpackIgnore/.test(source) ||
    (!PACKAGE_FILE.test(file) && source.includes('import.meta.url'))
  );
}

/**
 * Gives a template its own paths. In a bundle `__dirname` and its kin would be the bundle's, and a compiler
 * with an old target, as esbuild-loader's default is, empties `import.meta`.
 */
export function ownPathEdits(scan: Scan, file: string): Edit[] {
  const paths = ownPathsIn({start: 0, end: scan.source.length}, scan).map(({node, parent}) => {
    const name = scan.source.slice(node.start!, node.end!);
    const value = JSON.stringify(name.endsWith('dirname') ? path.dirname(file) : file);
    return {
      ...rangeOf(node),
      text: parent.type === 'ObjectProperty' && parent.shorthand ? `${name}: ${value}` : value,
    };
  });
  if (!scan.contextual.length && !scan.loads.length) return paths;
  const url = JSON.stringify(pathToFileURL(file).href);
  const native = `${NATIVE_IMPORTS}(${url})`;
  const members = new Map<string | undefined, string>([
    ['url', url],
    ['resolve', `${native}.resolve`],
  ]);
  const urls = scan.contextual.flatMap(({path: meta}) => {
    const member =
      meta.node.type === 'MetaProperty' && meta.node.meta.name === 'import'
        ? memberOn(meta)?.node
        : undefined;
    const text = member && members.get(keyName(member));
    return text ? [{...rangeOf(member), text}] : [];
  });
  // The bundle is not a module that Node has loaded, so an `import()` that the bundler leaves alone would fail.
  const ignored = scan.loads
    .filter(({start, end}) => IGNORED_IMPORT.test(scan.source.slice(start, end)))
    .map(({start}) => ({start, end: start + 'import'.length, text: `${native}.import`}));
  return [...paths, ...urls, ...ignored];
}

/** A cheap test. It passes over the usual `new URL('./file', import.meta.url)`. */
export function mayNameClientUrl(source: string): boolean {
  return /import\.meta\b(?!\.(env|hot|webpack\w*)\b)/.test(
    source.replace(/new URL\([^(),]*,\s*import\.meta\.url/g, ''),
  );
}

/** The bundlers write the file's path on the build machine for `import.meta.url`. This gives its path in the project. */
export function clientUrlEdits(
  loader: Loader,
  scan: Scan,
  client: Range[],
): {edits: Edit[]; problems: Problem[]} {
  const metas = client.flatMap((range) => within(scan.contextual, range));
  if (!metas.length) return {edits: [], problems: []};
  const url = new URL(encodePath(displayPath(loader.rootContext, loader.resourcePath)), 'file:///').href;
  const found = metas.flatMap(({path: meta}) => replaceUrl(meta, JSON.stringify(url)) ?? []);
  return {
    edits: found.map(({path: {node}, text}) => ({...rangeOf(node), text})),
    problems: found.flatMap(({path: {node}, isRead}) =>
      isRead ? [problem('file-url-in-client', locate(node), url)] : [],
    ),
  };
}

function replaceUrl(meta: Path, url: string): {path: Path; text: string; isRead: boolean} | undefined {
  if (meta.node.type !== 'MetaProperty' || meta.node.meta.name !== 'import') return undefined;
  const member = memberOn(meta);
  const {parent, key, scope} = wrapped(member ?? meta);
  if (member) {
    // The bundlers turn this form into an import of the file that it names.
    const isAsset =
      parent.type === 'NewExpression' && key === 1 && builtinNamed(parent.callee, scope) === 'URL';
    return keyName(member.node) === 'url' && !isAsset ? {path: member, text: url, isRead: true} : undefined;
  }
  if (parent.type === 'UnaryExpression') return undefined;
  const pattern =
    parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' ? parent.id : undefined;
  const keys = pattern?.properties.map((each) => keyName(each) ?? 'url') ?? ['url', 'env'];
  const fields = Array.from(new Set(keys), (name) => {
    const quoted = JSON.stringify(name);
    return `${quoted}: ${name === 'url' ? url : /^\w+$/.test(name) ? `import.meta.${name}` : 'undefined'}`;
  });
  return {path: meta, text: `({${fields.join(', ')}})`, isRead: Boolean(pattern) && keys.includes('url')};
}
