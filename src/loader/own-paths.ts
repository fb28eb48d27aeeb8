import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {PACKAGE_FILE} from '../shared/paths.js';
import type {Edit} from './split/output.js';
import {rangeOf} from './split/ranges.js';
import type {Scan} from './split/scan.js';
import {keyName, memberOn} from './split/syntax.js';
import {ownPathsIn} from './split/units.js';

/** A cheap test. No compiler runs on a package, so the bundler sees its `import.meta.url` and gets it right. */
export function mayNameOwnPath(source: string, file: string): boolean {
  return (
    /__(dir|file)name|import\.meta\.(dir|file)name/.test(source) ||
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
  const urls = scan.contextual.flatMap(({path: meta}) => {
    const member =
      meta.node.type === 'MetaProperty' && meta.node.meta.name === 'import'
        ? memberOn(meta)?.node
        : undefined;
    return member && keyName(member) === 'url'
      ? [{...rangeOf(member), text: JSON.stringify(pathToFileURL(file).href)}]
      : [];
  });
  return [...paths, ...urls];
}
