// Printing that the halves have in common.
import type {ImportDeclaration, Node} from '@babel/types';
import {addTo} from '../../shared/graph.js';
import type {Island} from './links.js';
import type {Edit, Output} from './output.js';
import {rangeOf} from './ranges.js';
import type {Range} from './ranges.js';
import type {Reference, Scan} from './scan.js';
import {contentEnd} from './side-comments.js';
import type {Unit} from './units.js';

export const VALUES = '__values';
export const PLACED = '__placed';
/** The object that holds a file's top-level values in the browser, once an island has brought them. */
export const RECEIVED = '__received';

/** A shorthand, as in `({count} = saved)`, must keep its key when other code takes the place of its name. */
export function keyBefore({path, name}: Reference): string {
  const {parent} = path.parent.type === 'AssignmentPattern' && path.key === 'left' ? path.parentPath! : path;
  return parent.type === 'ObjectProperty' && parent.shorthand ? `${name}: ` : '';
}

interface Printing {
  scan: Scan;
  edits: readonly Edit[];
  keepsExports: boolean;
  /** Writes what stands between statements, or in place of one that is left out. */
  gap: (range: Range) => void;
}

/** Writes what governs the whole file and belongs to no statement: pragmas and directives. */
export function printPragmas(output: Output, {pragmas, program}: Scan): void {
  for (const pragma of pragmas) output.add(`/** ${pragma} */ `);
  for (const {value} of program.node.directives) output.add(`${JSON.stringify(value.value)}; `);
}

/** Writes the statements that hold `kept`, which are in source order, cut down to those units. */
export function printUnits(output: Output, kept: Unit[], {scan, edits, keepsExports, gap}: Printing): void {
  const statements = new Map<Node, Unit[]>();
  for (const unit of kept) addTo(statements, unit.statement, unit);
  let cursor = 0;
  for (const [statement, units] of statements) {
    const {start} = rangeOf(statement);
    const end = contentEnd(statement, scan);
    gap({start: cursor, end: start});
    cursor = end;
    const inner = 'declaration' in statement && statement.declaration ? statement.declaration : statement;
    const siblings =
      inner.type === 'VariableDeclaration'
        ? inner.declarations
        : 'specifiers' in inner
          ? inner.specifiers
          : [];
    const isWhole = units.length >= (siblings?.length ?? 0) || units[0]!.node === inner;
    const from = keepsExports || !units[0]!.names.length ? start : rangeOf(inner).start;
    if (isWhole) output.copy({start: from, end}, edits);
    else if (inner.type === 'ImportDeclaration') {
      printSpecifiers(output, inner, units);
      output.copy({start: rangeOf(inner.source).start, end}, edits);
    } else if (inner.type === 'VariableDeclaration') {
      output.add(`${from < rangeOf(inner).start ? 'export ' : ''}${inner.kind} `);
      cursor = start;
      for (const unit of units) {
        output
          .add(unit === units[0] ? '' : ', ')
          .blank({start: cursor, end: unit.start})
          .copy(unit, edits);
        cursor = unit.end;
      }
    }
    // The next statement may not be the one that made a semicolon needless.
    output.add(';');
  }
  gap({start: cursor, end: output.source.length});
}

/** Writes an import up to its request, with only the specifiers that are `units`. */
function printSpecifiers(output: Output, statement: ImportDeclaration, units: Unit[]): void {
  const {importKind, source} = statement;
  const firstNamed = units.find(({node}) => node.type === 'ImportSpecifier');
  let cursor = rangeOf(statement).start;
  output.add(importKind && importKind !== 'value' ? `import ${importKind} ` : 'import ');
  for (const unit of units) {
    output.add(`${unit === units[0] ? '' : ', '}${unit === firstNamed ? '{' : ''}`);
    output.blank({start: cursor, end: unit.start}).copy(unit, []);
    cursor = unit.end;
  }
  output.blank({start: cursor, end: rangeOf(source).start}).add(firstNamed ? '} from ' : ' from ');
}

/**
 * Writes the body of an island's function, which gives `[onLoad, ...children]`. Its blocks mirror the scopes
 * around the `<Module>`, so every name means what it meant there and no code needs rewriting.
 */
export function printIslandBody(
  output: Output,
  {site, captures}: Island,
  edits: readonly Edit[],
  onLoad: Node | string,
  prelude = '',
): void {
  const closers: string[] = [];
  output.add(`{${prelude}`);
  for (const scope of captures.scopes) {
    const values = captures.values
      .map((value, index) => ({...value, index}))
      .filter((value) => value.scope === scope);
    const moved = captures.moved.filter((code) => code.scope === scope);
    if (!values.length && !moved.length) continue;
    const self = values.find(({name}) => name === 'this');
    output.add(self ? ' return function () {' : ' {');
    closers.unshift(self ? `}.call(${VALUES}[${self.index}]);` : '}');
    for (const {name, index} of values)
      if (name !== 'this') output.add(` let ${name} = ${VALUES}[${index}];`);
    for (const code of moved)
      output
        .add(code.declaration.node.type === 'VariableDeclarator' ? '\nconst ' : '\n')
        .copy(code, edits)
        .add(';');
  }
  output.add('\nreturn [');
  for (const item of [typeof onLoad === 'string' ? {code: onLoad} : onLoad, ...site.children]) {
    if (typeof item === 'string') output.add(JSON.stringify(item));
    else if ('code' in item) output.add(item.code);
    else if (item.type === 'JSXSpreadChild')
      output.add('...(').copy(rangeOf(item.expression), edits).add(')');
    else if (item.type === 'SpreadElement') output.copy(rangeOf(item), edits);
    else output.add('(').copy(rangeOf(item), edits).add(')');
    output.add(', ');
  }
  output.add(`]; ${closers.join(' ')} }`);
}
