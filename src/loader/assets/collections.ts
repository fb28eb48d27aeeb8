import type {Node} from '@babel/types';
import {fail} from '../../shared/errors/index.js';
import {PACKAGE_NAMES} from '../../shared/package-names.js';
import type {Loader} from '../bridge.js';
import {collectionRequest} from '../collection-loader.js';
import type {Edit} from '../split/output.js';
import {locate, rangeOf} from '../split/ranges.js';
import type {Scan} from '../split/scan.js';
import {callOn, keyName, memberOn, stringValue, unwrap} from '../split/syntax.js';

export const CONTENT_IMPORT = new RegExp(`${PACKAGE_NAMES}/content["']`);

/** Puts the module that stands for its files in place of the path in each `collection('…')`. */
export function findCollectionEdits(loader: Loader, {program, references}: Scan): Edit[] {
  const names = new Map<string, 'function' | 'namespace'>();
  for (const statement of program.node.body) {
    if (statement.type !== 'ImportDeclaration' || !CONTENT_IMPORT.test(`${statement.source.value}"`))
      continue;
    for (const specifier of statement.specifiers) {
      if (specifier.type === 'ImportNamespaceSpecifier') names.set(specifier.local.name, 'namespace');
      else if (
        specifier.type === 'ImportSpecifier' &&
        'name' in specifier.imported &&
        specifier.imported.name === 'collection'
      )
        names.set(specifier.local.name, 'function');
    }
  }
  return references.flatMap(({name, local, path}): Edit[] => {
    const meaning = local ? undefined : names.get(name);
    const member = meaning === 'namespace' ? memberOn(path) : undefined;
    const callee =
      meaning === 'function' ? path : member && keyName(member.node) === 'collection' ? member : undefined;
    const call = callee && callOn(callee)?.node;
    const argument = call && 'arguments' in call ? (call.arguments[0] as Node | undefined) : undefined;
    if (!argument) return [];
    const pattern = stringValue(unwrap(argument));
    if (pattern === undefined) {
      if (/^(TemplateLiteral|BinaryExpression)$/.test(argument.type))
        fail('bad-collection', locate(argument), 'has a path that is computed');
      return [];
    }
    const variable = `__collection_${argument.start}`;
    const request = collectionRequest(loader, pattern, locate(argument).line ?? 1);
    return [{...rangeOf(argument), text: variable, imports: [[variable, request]]}];
  });
}
