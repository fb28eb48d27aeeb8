// Runs on every script before the user's loaders, while its JSX and comments are still as written.
import {limits} from '../shared/limits.js';
import {PACKAGE_NAMES} from '../shared/package-names.js';
import {MDX_FILE, PACKAGE_FILE} from '../shared/paths.js';
import {fail, problemIn} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import {findAssetEdits, mayNameAssets} from './assets/jsx.js';
import {addFacts, bridgeOf, loaderError} from './bridge.js';
import type {Bridge, Loader} from './bridge.js';
import {knownClientPart, makeClientPart} from './client-half.js';
import {readClientQuery} from './client-request.js';
import {mayNameOwnPath, ownPathEdits} from './own-paths.js';
import {clientCode} from './split/client-needs.js';
import {printImported} from './split/client.js';
import {split, splitImported} from './split/index.js';
import {Output, sortEdits} from './split/output.js';
import type {Edit} from './split/output.js';
import {withScan} from './split/scan.js';
import {createSourceMap} from './split/source-map.js';
import type {SourceMap} from './split/source-map.js';
import {makeTemplateHalf} from './template-half.js';

const INJECTORS = new RegExp(`${PACKAGE_NAMES}/injectors`);
const SIDE_COMMENT = /@(client-only|template-only|shared)(?![\w/-])/;

export function pitch(this: Loader): string | undefined {
  const query = readClientQuery(this.resourceQuery);
  const bridge = bridgeOf(this);
  return query && bridge && knownClientPart(bridge, query);
}

export default function splitLoader(this: Loader, source: string, earlier?: SourceMap | string): void {
  // A rule may have made the file an asset, which is not code of ours to edit.
  if (this._module?.type?.startsWith('asset')) return this.callback(null, source, earlier as string);
  const bridge = bridgeOf(this);
  const done = this.async();
  const transform = bridge?.side === 'template' ? forTemplates : forClient;
  // Without its bridge, as under thread-loader, a client request still must not give the whole file.
  transform(this, bridge, source)
    .then((output) => {
      if (!output) return done(null, source, earlier as string);
      output.addImports(this.context);
      const map = this.sourceMap ? createSourceMap(output, this.resourcePath, earlier) : undefined;
      const code = output.toString();
      if (map && bridge?.side === 'template') addFacts(this, {split: {code, map}});
      return done(null, code, map as string | undefined);
    })
    .catch((error: unknown) => {
      const found = problemIn(error, this.resourcePath);
      addFacts(this, {error: found});
      done(loaderError(this, found));
    })
    .catch((error: unknown) => done(error as Error));
}

async function forTemplates(
  loader: Loader,
  bridge: Bridge | undefined,
  source: string,
): Promise<Output | undefined> {
  const file = loader.resourcePath;
  if (MDX_FILE.test(file) && loader.loaders.length === 1) fail('mdx-needs-loader', {});
  const isOwn = !PACKAGE_FILE.test(file);
  const splits =
    (INJECTORS.test(source) && /\bModule\b/.test(source)) || (isOwn && SIDE_COMMENT.test(source));
  const hasAssets = mayNameAssets(source, file, bridge?.sources);
  if (!splits && !hasAssets && !mayNameOwnPath(source, file)) return undefined;
  if (splits && Buffer.byteLength(source) > limits.source.most)
    fail('over-limit', {}, 'This file', limits.source.label);

  return withScan(source, file, async (scanned) => {
    const halves = splits ? split(scanned) : undefined;
    const client = halves ? clientCode(halves).map(({range}) => range) : [];
    const assets = hasAssets ? await findAssetEdits(loader, scanned, bridge?.sources, client) : undefined;
    const edits = [...(assets?.edits ?? []), ...ownPathEdits(scanned, file)];
    const made = halves && bridge && makeTemplateHalf(loader, bridge, halves, edits);
    addFacts(loader, {half: made?.half, bundles: assets?.bundles, warnings: assets?.warnings});
    return made?.output ?? edited(source, edits);
  });
}

async function forClient(
  loader: Loader,
  bridge: Bridge | undefined,
  source: string,
): Promise<Output | undefined> {
  const file = loader.resourcePath;
  const query = readClientQuery(loader.resourceQuery);
  const keepsBack = source.includes('@template-only');
  const hasAssets = mayNameAssets(source, file, bridge?.sources);
  if (!query && !keepsBack && !hasAssets) return undefined;

  return withScan(source, file, async (scanned) => {
    const everything = [{start: 0, end: source.length}];
    const assets = hasAssets ? await findAssetEdits(loader, scanned, bridge?.sources, everything) : undefined;
    const isNew = ({code}: Problem): boolean =>
      !query && (code === 'bundle-in-client' || !bridge?.isInTemplates(file));
    for (const warning of assets?.warnings.filter(isNew) ?? [])
      loader.emitWarning(loaderError(loader, warning));
    const edits = assets?.edits ?? [];
    if (query) return makeClientPart(loader, query, split(scanned), edits);
    return keepsBack ? printImported(splitImported(scanned), edits) : edited(source, edits);
  });
}

function edited(source: string, edits: Edit[]): Output | undefined {
  return edits.length ? new Output(source).copy({start: 0, end: source.length}, sortEdits(edits)) : undefined;
}
