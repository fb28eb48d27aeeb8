// All that loads or configures Babel. It loads on first use, so a build with a warm cache never pays for it.
import {createRequire} from 'node:module';
import type * as Core from '@babel/core';
import type * as Parser from '@babel/parser';
import type {Binding, TraverseOptions} from '@babel/traverse';
import type * as Types from '@babel/types';
import {limits} from '../../shared/limits.js';
import {requireLazily} from '../../shared/require-lazily.js';
import {fail, messageOf} from '../../shared/errors/index.js';

const JS: Parser.ParserPlugin[] = ['jsx', 'decorators-legacy'];
const TS: Parser.ParserPlugin[] = ['typescript', 'decorators-legacy'];
const TSX: Parser.ParserPlugin[] = ['jsx', ...TS];
const FLOW: Parser.ParserPlugin[] = [...JS, 'flow'];

function dialectsOf(file: string, source: string): Parser.ParserPlugin[][] {
  if (/\.[cm]?ts$/i.test(file)) return [TS, TSX];
  if (/\.tsx$/i.test(file)) return [TSX];
  return /@flow\b/.test(source) ? [FLOW, TSX] : [JS, TSX, FLOW];
}

export function parse(source: string, file = ''): Types.File {
  const parser = requireLazily('@babel/parser') as typeof Parser;
  let furthest: Parser.ParseError | undefined;
  for (const plugins of dialectsOf(file, source)) {
    try {
      return parser.parse(source, {sourceType: 'unambiguous', plugins, attachComment: false});
    } catch (error) {
      if (error instanceof RangeError) fail('over-limit', {}, 'This file', limits.nesting.label);
      const failure = error as Parser.ParseError;
      if (!furthest || failure.pos > furthest.pos) furthest = failure;
    }
  }
  const at = furthest?.loc && {line: furthest.loc.line, column: furthest.loc.column};
  return parseAsProject(source, file) ?? fail('syntax', at, messageOf(furthest).replace(/ \(\d+:\d+\)$/, ''));
}

/** For proposals and other syntax that the project's own Babel config turns on. */
function parseAsProject(source: string, filename: string): Types.File | null {
  try {
    const core = createRequire(filename)('@babel/core') as typeof Core;
    return core.parseSync(source, {filename, parserOpts: {plugins: ['jsx']}});
  } catch {
    // With no Babel, or no config that helps, the first error is the one to show.
    return null;
  }
}

type BindingMethods = Pick<Binding, 'reference' | 'reassign'>;

/** Babel's own methods search a list before each push, which is quadratic in the uses of one name. */
const LINEAR_METHODS: BindingMethods = {
  reference() {},
  reassign(this: Binding, path) {
    this.constant = false;
    this.constantViolations.push(path);
  },
};

/** Walks a file. Its bindings list no references: `scan.ts` collects those. */
export function traverse(ast: Types.File, visitor: TraverseOptions): void {
  const loaded = requireLazily('@babel/traverse') as {
    default: (ast: Types.File, visitor: TraverseOptions) => void;
  };
  const {prototype} = (
    requireLazily('@babel/traverse/lib/scope/binding.js') as {default: {prototype: BindingMethods}}
  ).default;
  const {reference, reassign} = prototype;
  // The walk is synchronous, so the project's own Babel never meets the replacements.
  Object.assign(prototype, LINEAR_METHODS);
  try {
    loaded.default(ast, visitor);
  } catch (error) {
    if (error instanceof RangeError) fail('over-limit', {}, 'This file', limits.nesting.label);
    // The parser lets a declaration clash with an import in TypeScript, since either might be a type.
    if (messageOf(error).startsWith('Duplicate declaration')) fail('syntax', {}, messageOf(error));
    throw error;
  } finally {
    Object.assign(prototype, {reference, reassign});
  }
}

/**
 * Drops what Babel keeps about a tree, which must not be used again. Its weak maps would hold the tree until a
 * full garbage collection, and every lesser one would copy it.
 */
export function forget(root: Types.Node): void {
  const {cache} = (
    requireLazily('@babel/traverse') as {default: {cache: Record<'path' | 'scope', WeakMap<object, unknown>>}}
  ).default;
  (requireLazily('@babel/types') as typeof Types).traverseFast(root, (node) => {
    cache.path.delete(node);
    cache.scope.delete(node);
  });
}

/** The text that JSX makes of a text child: trimmed at line breaks, and empty if only layout. */
export function jsxText(node: Types.JSXText): string {
  const {react} = requireLazily('@babel/types') as {
    react: {buildChildren(parent: {children: Types.JSXText[]}): Types.StringLiteral[]};
  };
  return react.buildChildren({children: [node]})[0]?.value ?? '';
}
