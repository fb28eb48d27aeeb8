import {fail} from '../../shared/errors/index.js';
import {PACKAGE_NAMES} from '../../shared/package-names.js';
import type {Loader} from '../bridge.js';
import {collectionRequest} from '../collection-loader.js';
import type {Edit} from '../split/output.js';
import {locate, rangeOf} from '../split/ranges.js';
import type {Scan} from '../split/scan.js';
import {stringValue, unwrap} from '../split/syntax.js';
import {findFirstArguments} from './calls.js';

export const CONTENT_IMPORT = new RegExp(`${PACKAGE_NAMES}/content["']`);

/** Puts the module that stands for its files in place of the path in each `collection('…')`. */
export function findCollectionEdits(loader: Loader, scan: Scan): Edit[] {
  return findFirstArguments(scan, CONTENT_IMPORT, 'collection').flatMap((argument): Edit[] => {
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
