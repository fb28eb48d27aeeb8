import path from 'node:path';
import {IF_PAGE} from '../../loader/index-loader.js';
import {isPageLoader, readQuery} from '../../loader/query.js';
import {createDecoder} from '../../shared/browser/decode.js';
import type {Encoded} from '../../shared/browser/decode.js';
import type {Query} from '../../shared/encode.js';
import {fail} from '../../shared/errors/index.js';
import {splitLoaders, splitQuery} from '../../shared/paths.js';
import {layerOf} from '../../site/data-layers.js';
import {checkOutput} from '../../site/outputs.js';
import type {DataLayer, PageSource} from '../../site/source.js';
import type {Entries} from '../bundler/differences.js';

/** One request of one of the user's entries. */
export interface EntryItem {
  name: string;
  position: number;
  /** What to compile: without the page loader, or marked as a page only if a module rule says so. */
  request: string;
  /** The page loader's query, if the request names that loader. */
  query?: string;
}

/** The requests among the entries that are pages or may be. */
export function findEntryItems(entries: Entries): EntryItem[] {
  return Object.entries(entries).flatMap(([name, description]) =>
    (description.import ?? []).flatMap((request, position): EntryItem[] => {
      const parts = request.split('!');
      const index = parts.slice(0, -1).findIndex((part) => isPageLoader(splitQuery(part)[0]));
      if (index >= 0)
        return [
          {name, position, request: parts.toSpliced(index, 1).join('!'), query: splitQuery(parts[index]!)[1]},
        ];
      return parts.length > 1 || /^[a-z]{2,}:/i.test(request)
        ? []
        : [{name, position, request: IF_PAGE + request}];
    }),
  );
}

/** Makes a page of an entry's request. `ruled` are the options from a module rule. */
export function pageOfEntry(item: EntryItem, root: string, siteData: DataLayer[], ruled?: Query): PageSource {
  const {name, position, request} = item;
  const [resource] = splitQuery(splitLoaders(request.replace(IF_PAGE, ''))[1]);
  const file = resource.startsWith('.') ? path.resolve(root, resource) : resource;
  const query = ruled ?? readQuery(item.query ?? '');
  if ('stuck' in query) fail('prop-cannot-travel', {file}, ...query.stuck);

  const options = createDecoder()(structuredClone<Encoded>(query.options)) as Record<string, unknown>;
  const {output: given = '[name].html', ...props} = options;
  const named =
    typeof given === 'string' ? given.replaceAll('[name]', () => name).replace(/^\/+/, '') : given;
  // The config itself sets an entry's output, and as in rentry-loader that may leave the output folder.
  const output = checkOutput(named, file, root, {mayLeave: true});
  const data = [...siteData, layerOf(props, root)];
  return {
    id: `entry:${name}:${position}`,
    kind: 'script',
    file,
    request,
    output,
    data,
    entry: {name, position},
  };
}
