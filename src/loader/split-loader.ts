// Runs on every script before the user's loaders, while its JSX and comments are still as written.
import {fail} from '../shared/errors/index.js';
import {limits} from '../shared/limits.js';
import {PACKAGE_NAMES} from '../shared/packages.js';
import {PACKAGE_FILE} from '../shared/paths.js';
import {findAssetEdits, mayNameAssets} from './assets/jsx.js';
import {splitFile} from './awaited-imports.js';
import {addFacts, bridgeOf, noteFailure} from './bridge/index.js';
import type {Bridge, Loader} from './bridge/index.js';
import {makeClientFile} from './client-file.js';
import {knownClientPart} from './client-half.js';
import {askByName} from './client-imports.js';
import {readClientQuery} from './client-request.js';
import {clientUrlEdits, mayNameOwnPath, ownPathEdits} from './own-paths.js';
import {clientCode} from './split/client-needs.js';
import {edited, Output} from './split/output.js';
import {scan} from './split/scan.js';
import {childRanges} from './split/sites.js';
import {createSourceMap} from './split/source-map.js';
import type {SourceMap} from './split/source-map.js';
import {makeTemplateHalf} from './template-half.js';

const INJECTORS = new RegExp(`${PACKAGE_NAMES}/injectors`);
const SIDE_COMMENT = /@(client-only|template-only|shared)(?![\w/-])/;

export function pitch(this: Loader): Promise<string> | undefined {
  const query = readClientQuery(this.resourceQuery);
  const bridge = bridgeOf(this);
  const code = query && bridge && knownClientPart(bridge, query);
  return code === undefined ? undefined : askByName(this, code).then((output) => String(output ?? code));
}

export default function splitLoader(this: Loader, source: string, earlier?: SourceMap | string): void {
  // A rule may have made the file an asset, which is not code of ours to edit.
  if (this._module?.type?.startsWith('asset')) return this.callback(null, source, earlier as string);
  const bridge = bridgeOf(this);
  const done = this.async();
  // Without its bridge, as under thread-loader, a client request still must not give the whole file.
  const transform = bridge?.side === 'template' ? forTemplates : forClient;
  transform(this, bridge, source)
    .then((steps) => {
      const [last] = steps.slice(-1);
      if (!last) return done(null, source, earlier as string);
      const map = this.sourceMap ? mapSteps(steps, this.resourcePath, earlier) : undefined;
      const code = last.toString();
      if (map && bridge?.side === 'template') addFacts(this, {split: {code, map}});
      return done(null, code, map as string | undefined);
    })
    .catch((error: unknown) => done(noteFailure(this, error)))
    .catch((error: unknown) => done(error as Error));
}

/** Each step is made from the text of the one before it. */
function mapSteps([first, second]: Output[], file: string, earlier?: SourceMap | string): SourceMap {
  const map = createSourceMap(first!, file, earlier);
  if (!second) return map;
  const both = createSourceMap(second, file, map);
  return earlier ? both : {...both, sources: map.sources, sourcesContent: map.sourcesContent};
}

async function forTemplates(loader: Loader, bridge: Bridge | undefined, source: string): Promise<Output[]> {
  const file = loader.resourcePath;
  const isOwn = !PACKAGE_FILE.test(file);
  const splits =
    (INJECTORS.test(source) && /\bModule\b/.test(source)) || (isOwn && SIDE_COMMENT.test(source));
  const hasAssets = mayNameAssets(source, file, bridge);
  if (!splits && !hasAssets && !mayNameOwnPath(source, file)) return [];
  if (splits && Buffer.byteLength(source) > limits.source.most)
    fail('over-limit', {}, 'This file', limits.source.label);

  const scanned = scan(source, file);
  const halves = splits ? await splitFile(loader, scanned) : undefined;
  const client = halves ? clientCode(halves).map(({range}) => range) : [];
  const assets = hasAssets ? await findAssetEdits(loader, scanned, client) : undefined;
  // An island's children must render as they will in the browser. Of two edits in one place, the first holds.
  const children = halves?.islands.flatMap(({site}) => childRanges(site)) ?? [];
  const edits = [
    ...(assets?.edits ?? []),
    ...clientUrlEdits(loader, scanned, children).edits,
    ...ownPathEdits(scanned, file),
  ];
  const made = halves && bridge && makeTemplateHalf(loader, bridge, halves, edits);
  const own =
    halves?.islands.length && isOwn
      ? [...halves.problems, ...clientUrlEdits(loader, scanned, client).problems]
      : [];
  const problems = [...(assets?.problems ?? []), ...own.map((each) => ({...each, at: {file, ...each.at}}))];
  addFacts(loader, {half: made?.half, bundles: assets?.bundles, problems});
  const output = made?.output ?? edited(source, edits);
  return output ? [output.addImports(loader.context)] : [];
}

async function forClient(loader: Loader, bridge: Bridge | undefined, source: string): Promise<Output[]> {
  const {output, passedOn} = await makeClientFile(loader, bridge, source);
  const asking = await askByName(loader, output?.addImports(loader.context).toString() ?? source, passedOn);
  if (!asking) return output ? [output] : [];
  return [output ?? new Output(source).copy({start: 0, end: source.length}, []), asking];
}
