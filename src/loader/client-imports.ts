import {relativeRequest, requestFor} from '../shared/paths.js';
import type {Loader} from './bridge/index.js';
import {ASKED_PART, withClientQuery} from './client-request.js';
import {findDividedImports} from './divided-files.js';
import {tryScan} from './project-scripts.js';
import {importsAndNames} from './split/asked-names.js';
import type {Asked} from './split/forwards.js';
import {edited} from './split/output.js';
import type {Output} from './split/output.js';
import {rangeOf} from './split/ranges.js';

/**
 * Adds to each request for a divided file the names that `code` takes from it. The bundler's tree shaking
 * would not do: it is off in development, keeps calls, and leaves the text in source maps.
 */
export async function askByName(loader: Loader, code: string, passedOn?: Asked): Promise<Output | undefined> {
  const divided = await findDividedImports(loader, code);
  const scanned = divided.size ? tryScan(code, loader.resourcePath) : undefined;
  const namespaces = new Set([...divided.values()].flatMap((each) => each.namespaces));
  const edits = (scanned ? importsAndNames(scanned, passedOn, namespaces) : []).flatMap(
    ({request, source, asked}) => {
      const file = divided.get(request)?.file;
      if (!file || !asked) return [];
      // With a query, the name of a workspace package would no longer match its `exports`.
      const resource = /^\.\.?\/[^#]*\w$/.test(request)
        ? request
        : relativeRequest(loader.context, requestFor(file));
      const text = JSON.stringify(withClientQuery(resource, {part: ASKED_PART, imports: asked}));
      return [{...rangeOf(source), text}];
    },
  );
  return edited(code, edits);
}
