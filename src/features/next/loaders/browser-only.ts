// Next 13 and 14 allow `dynamic(…, {ssr: false})` in a server component, where nothing would ever show it.
// So the call moves to a client module, which is the same file under a query.
import type {CallExpression, ImportDeclaration} from '@babel/types';
import type {Loader} from '../../../loader/bridge/index.js';
import {editOf} from '../../../loader/split/output.js';
import type {Edit} from '../../../loader/split/output.js';
import type {Scan} from '../../../loader/split/scan.js';
import {isUseClient, keyName} from '../../../loader/split/syntax.js';
import {ownFile, requestFor} from '../../../shared/paths.js';
import {BROWSER_ONLY_QUERY} from '../project/modules.js';

/** The calls at the top level whose first argument needs nothing else of the file. */
function findCalls({program, references}: Scan, imports: ImportDeclaration[]): CallExpression[] {
  const dynamic = imports.find(({source}) => source.value === 'next/dynamic')?.specifiers[0]?.local.name;
  if (!dynamic || program.node.directives.some(isUseClient)) return [];
  const declarations = program.node.body.map((each) =>
    each.type === 'ExportNamedDeclaration' ? each.declaration : each,
  );
  const values = declarations.flatMap((each) =>
    each?.type === 'VariableDeclaration' ? each.declarations.map(({init}) => init) : [],
  );
  return references.flatMap(({name, path: {node, parent: call}}) => {
    if (name !== dynamic || call.type !== 'CallExpression' || call.callee !== node || !values.includes(call))
      return [];
    const [load, options] = call.arguments;
    const isBrowserOnly =
      options?.type === 'ObjectExpression' &&
      options.properties.some(
        (each) =>
          each.type === 'ObjectProperty' &&
          keyName(each) === 'ssr' &&
          each.value.type === 'BooleanLiteral' &&
          !each.value.value,
      );
    const isInside = (start: number): boolean => start >= load!.start! && start < load!.end!;
    const isAlone = (): boolean =>
      references.every(({start, local, name: used}) => !isInside(start) || used === 'Promise' || local);
    return isBrowserOnly && isAlone() ? call : [];
  });
}

export function browserOnlyEdits(
  {resourcePath}: Loader,
  scanned: Scan,
  imports: ImportDeclaration[],
): Edit[] {
  return findCalls(scanned, imports).flatMap(({callee, arguments: [load]}, index): Edit[] => [
    {
      ...editOf(callee, '__withLoading'),
      imports: [['{withLoading as __withLoading}', requestFor(ownFile('features/next/runtime/dynamic.js'))]],
    },
    {
      ...editOf(load!, `__browserOnly${index}`),
      imports: [[`__browserOnly${index}`, requestFor(resourcePath) + BROWSER_ONLY_QUERY + index]],
    },
  ]);
}

export function browserOnlyModule(
  {resourceQuery}: Loader,
  scanned: Scan,
  imports: ImportDeclaration[],
): string {
  const index = parseInt(resourceQuery.slice(BROWSER_ONLY_QUERY.length));
  const load = findCalls(scanned, imports)[index]?.arguments[0];
  // While watching, this module may outlive its call.
  if (!load) return 'export {};';
  const code = scanned.source.slice(load.start!, load.end!);
  return `'use client';\nimport dynamic from 'next/dynamic';\nexport default dynamic(${code}, {ssr: false});\n`;
}
