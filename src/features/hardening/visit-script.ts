import type * as Parser from '@babel/parser';
import type * as Types from '@babel/types';
import {requireLazily} from '../../shared/packages.js';

/** Calls `visit` with each node of an emitted script or module. */
export function visitScript(code: string, visit: (node: Types.Node) => void): void {
  const {parse} = requireLazily('@babel/parser') as typeof Parser;
  const {traverseFast} = requireLazily('@babel/types') as typeof Types;
  traverseFast(parse(code, {sourceType: 'unambiguous', createImportExpressions: true}), visit);
}
