import type {Node} from '@babel/types';
import {problemIn} from '../../shared/errors/index.js';
import {scan} from './scan.js';
import type {Scan} from './scan.js';
import {stringValue} from './syntax.js';
import {findAround} from './tree.js';

interface FoundImport {
  request: string;
  /** It is an `import()` inside a call of React's `lazy`. */
  isLazyComponent: boolean;
}

/** What a file imports, requires or names in `new URL()`, as far as that is written out. One with bad syntax has none. */
export function findImports(source: string, file: string): FoundImport[] {
  let found: Scan;
  try {
    found = scan(source, file);
  } catch (error) {
    // The bundler reports it.
    problemIn(error);
    return [];
  }
  const statics = found.program.node.body.flatMap((node) => ('source' in node && node.source?.value) || []);
  const urls = found.references.flatMap(
    ({name, path: {parent}}) =>
      (name === 'URL' && parent.type === 'NewExpression' && stringValue(parent.arguments[0])) || [],
  );
  // Compilers spell the call `(0, react.lazy)(…)` too.
  const callsLazy = (node: Node): boolean =>
    node.type === 'CallExpression' && /\blazy$/.test(source.slice(node.callee.start!, node.callee.end!));
  return [
    ...[...statics, ...urls].map((request) => ({request, isLazyComponent: false})),
    ...found.loads.flatMap(({request, path}) =>
      request === undefined ? [] : [{request, isLazyComponent: findAround(path, callsLazy) !== undefined}],
    ),
  ];
}
