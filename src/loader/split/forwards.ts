// The exports of a file that are another file's.
import type {
  ExportAllDeclaration,
  ExportNamedDeclaration,
  ImportDeclaration,
  Node,
  Statement,
} from '@babel/types';
import {addTo} from '../../shared/graph.js';
import type {Edit} from './output.js';
import {rangeOf} from './ranges.js';
import type {Scan} from './scan.js';
import {contentEnd, readSideComments} from './side-comments.js';
import {nameOf} from './syntax.js';
import {findUnits} from './units.js';

const ALL = '*';

/** The exports that an importer asks for. Where there is no list, it may use any. */
export type Asked = string[] | undefined;

export interface Forward {
  /** `*` for `export *`. */
  exported: string;
  /** `*` for the other file's namespace. */
  imported: string;
  request: string;
  statement: Statement;
  /** The statement that names the other file: this one, or an import. */
  from: ImportDeclaration | ExportAllDeclaration | ExportNamedDeclaration;
  specifier?: Node;
}

/** Types and what is marked `@template-only` are left out. */
export function findForwards(scan: Scan): Forward[] {
  const comments = scan.source.includes('@template-only') ? readSideComments(scan) : undefined;
  return scan.program.node.body.flatMap((statement): Forward[] => {
    if (comments?.get(statement) === 'template-only' || isTypeOnly(statement)) return [];
    const forward = (
      exported: string,
      imported: string,
      from: Forward['from'],
      specifier?: Node,
    ): Forward[] => [{exported, imported, request: from.source!.value, statement, from, specifier}];
    const ofImport = (exported: string, local: Node, specifier?: Node): Forward[] => {
      const path = local.type === 'Identifier' ? scan.program.scope.find(local.name)?.path : undefined;
      if (path?.parent.type !== 'ImportDeclaration' || isTypeOnly(path.parent) || isTypeOnly(path.node))
        return [];
      return forward(exported, importedName(path.node), path.parent, specifier);
    };

    if (statement.type === 'ExportAllDeclaration') return forward(ALL, ALL, statement);
    if (statement.type === 'ExportDefaultDeclaration') return ofImport('default', statement.declaration);
    if (statement.type !== 'ExportNamedDeclaration') return [];
    return statement.specifiers.flatMap((specifier) => {
      if (isTypeOnly(specifier)) return [];
      const exported = nameOf(specifier.exported);
      if (statement.source) return forward(exported, importedName(specifier), statement, specifier);
      return 'local' in specifier ? ofImport(exported, specifier.local, specifier) : [];
    });
  });
}

export function isTypeOnly(node: Node): boolean {
  const {importKind, exportKind} = node as {importKind?: string; exportKind?: string};
  return (importKind ?? exportKind ?? 'value') !== 'value';
}

/** The name that a specifier takes from the other file, or `*`. */
export function importedName(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
  if (specifier.type === 'ExportSpecifier') return nameOf(specifier.local);
  return specifier.type.includes('Namespace') ? ALL : 'default';
}

/** A name as an import or export specifier spells it. */
export function spell(name: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);
}

/** The statements that make the `asked` ones among `forwards`. An `export *` may hold any name but `own`. */
export function printForwards(forwards: Forward[], asked: Asked, own: string[], scan: Scan): string {
  const named = new Set([...own, ...forwards.map(({exported}) => exported), 'default']);
  const print = ({exported, imported, from}: Forward): string => {
    const source = scan.source.slice(rangeOf(from.source!).start, contentEnd(from, scan));
    const isAsked = asked?.some((name) => (exported === ALL ? !named.has(name) : name === exported)) ?? true;
    if (!isAsked) return '';
    if (imported !== ALL) return `export {${spell(imported)} as ${spell(exported)}} from ${source};\n`;
    return `export * ${exported === ALL ? '' : `as ${spell(exported)} `}from ${source};\n`;
  };
  return forwards.map(print).join('');
}

/** Edits that take `forwards` out of their file, which still loads the requests in `loaded` for their effects. */
export function cutForwards(forwards: Forward[], loaded: Set<string>, scan: Scan): Edit[] {
  const byStatement = new Map<Statement, Forward[]>();
  for (const forward of forwards) addTo(byStatement, forward.statement, forward);
  const replace = (statement: Node, text: string): Edit => ({
    start: rangeOf(statement).start,
    end: contentEnd(statement, scan),
    text,
  });
  const exports = Array.from(byStatement, ([statement, own]) => {
    const cut = new Set(own.map(({specifier}) => specifier));
    const others =
      statement.type === 'ExportNamedDeclaration' && !statement.source
        ? statement.specifiers.filter((each) => !cut.has(each))
        : [];
    const list = others.map((each) => scan.source.slice(each.start!, each.end!).replace(/\s+/g, ' '));
    // TypeScript drops an import whose names go unused.
    const loads = [...new Set(own.map(({request}) => request))]
      .filter((request) => loaded.has(request))
      .map((request) => `import ${JSON.stringify(request)}; `);
    return replace(statement, `${loads.join('')}export {${list.join(', ')}}`);
  });

  const exporters = new Set(forwards.map(({specifier, statement}) => specifier ?? statement));
  const isOnlyExported = ({local}: ImportDeclaration['specifiers'][number]): boolean =>
    scan.declared.get(local)?.references.every(({parent}) => exporters.has(parent)) ?? true;
  const imports = [
    ...new Set(forwards.filter(({request}) => !loaded.has(request)).map(({from}) => from)),
  ].filter((from) => from.type === 'ImportDeclaration' && from.specifiers.every(isOnlyExported));
  return [...exports, ...imports.map((from) => replace(from, ''))];
}

/** The names that a file exports to the browser, apart from those of an `export *`. */
export function exportedNames(scan: Scan): string[] {
  return findUnits(scan).all.flatMap(({statement, names, exported, kind, comment}) => {
    if (!exported || kind === 'type' || comment === 'template-only') return [];
    if (statement.type === 'ExportDefaultDeclaration') return ['default'];
    const specifiers = statement.type === 'ExportNamedDeclaration' ? statement.specifiers : [];
    return [...names, ...specifiers.map((each) => nameOf(each.exported))];
  });
}
