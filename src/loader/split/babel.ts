// All that loads or configures Babel. It loads on first use, so a build with a warm cache never pays for it.
import {createRequire} from 'node:module';
import type * as Core from '@babel/core';
import type * as Parser from '@babel/parser';
import type * as Types from '@babel/types';
import {fail, messageOf} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {requireLazily} from '../../shared/packages.js';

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
