import path from 'node:path';
import {shortHash} from '../shared/hash.js';
import {displayPath, ownFile, relativeRequest, requestFor, splitLoaders} from '../shared/paths.js';
import type {Bridge, Loader} from './bridge/index.js';
import {IMPORTS_PART, OWN_KEY, withClientQuery, withoutClientQuery} from './client-request.js';
import type {ClientQuery} from './client-request.js';
import {MOUNT_REQUEST} from './sharing.js';
import {islandExport, printClientPart} from './split/client.js';
import type {Split} from './split/index.js';
import type {Edit, Output} from './split/output.js';
import {divideIntoParts} from './split/parts.js';
import {islandId} from './split/template.js';

/** How a module asks for its own file, without a client query. */
export function ownRequest(loader: Loader): string {
  const [loaders] = splitLoaders(loader._module?.userRequest ?? '');
  return (
    relativeRequest(loader.context, loaders) +
    withoutClientQuery(`./${requestFor(path.basename(loader.resourcePath))}${loader.resourceQuery}`)
  );
}

/** Prints the part of a file's client code that the query asks for. */
export function makeClientPart(loader: Loader, query: ClientQuery, split: Split, edits: Edit[]): Output {
  const parts = divideIntoParts(split);
  const self = ownRequest(loader);
  const output = printClientPart(split, parts, query.part, {
    key: shortHash(displayPath(loader.rootContext, loader.resourcePath)),
    edits,
    requestPart: (part) => withClientQuery(self, {...query, part}),
    mountRequest: MOUNT_REQUEST,
  });
  const own = split.islands.filter((island) => parts.partOf.get(island) === query.part);
  return query.hot ? output.add(refreshCode(loader.context, query.hot, own)) : output;
}

/** The code of a part that needs no reading of the file, if the query asks for one. */
export function knownClientPart(
  {sharedHalves}: Bridge,
  {part, hot, shared: key, imports = []}: ClientQuery,
): string | undefined {
  if (part === IMPORTS_PART) return imports.map((request) => `import ${JSON.stringify(request)};`).join('\n');
  const half = key ? sharedHalves.get(key)?.half : undefined;
  if (!key || !half?.shared) return undefined;
  const code = half.shared.parts[part]?.replaceAll(
    `shared=${OWN_KEY}`,
    `shared=${key}${hot ? `&hot=${hot}` : ''}`,
  );
  const own = half.islands.filter((island) => island.part === part);
  return hot ? code + refreshCode(half.shared.folder, key, own) : code;
}

function refreshCode(folder: string, key: string, islands: {index: number}[]): string {
  const request = relativeRequest(folder, requestFor(ownFile('render/hot.js')));
  const calls = islands.map(
    ({index}) => `\n__refresh(${JSON.stringify(islandId(key, index))}, ${islandExport(index)});`,
  );
  return `\nimport {refreshIsland as __refresh} from ${JSON.stringify(request)};${calls.join('')}`;
}
