import type {LoaderHooks} from '../../loader/bridge/index.js';
import {locate, rangeOf} from '../../loader/split/ranges.js';
import {stringValue, unwrap} from '../../loader/split/syntax.js';
import {fail} from '../../shared/errors/index.js';
import {collectionRequest} from './loader.js';

/** Puts the module that stands for its files in place of the path in each `collection('…')`. */
export const COLLECTION_CALL: LoaderHooks['call'] = {
  from: 'content',
  name: 'collection',
  inPackages: true,
  edit(argument, loader) {
    const pattern = stringValue(unwrap(argument));
    if (pattern === undefined) {
      if (/^(TemplateLiteral|BinaryExpression)$/.test(argument.type))
        fail('bad-collection', locate(argument), 'has a path that is computed');
      return [];
    }
    const variable = `__collection_${argument.start}`;
    const request = collectionRequest(loader, pattern, locate(argument).line ?? 1);
    return [{...rangeOf(argument), text: variable, imports: [[variable, request]]}];
  },
};
