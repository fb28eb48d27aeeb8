// What the browser's bundle gets for each request of a script.
import {problem} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import {PACKAGE_NAMES} from '../shared/packages.js';
import {findAssetEdits, mayNameAssets} from './assets/jsx.js';
import {splitFile} from './awaited-imports.js';
import {cutBarrel, findBarrelForwards, printBarrel} from './barrel.js';
import type {BarrelForward} from './barrel.js';
import {addFacts, emitProblem} from './bridge/index.js';
import type {Bridge, Loader} from './bridge/index.js';
import {makeClientPart, ownRequest} from './client-half.js';
import {ASKED_PART, BARREL_PART, isForImporters, readClientQuery, withClientQuery} from './client-request.js';
import {clientUrlEdits, mayNameClientUrl} from './own-paths.js';
import {holdsModule, mayForward, tryScan} from './project-scripts.js';
import {awaitedResultIn} from './split/awaits.js';
import {checkAsked} from './split/check-exports.js';
import {printImported} from './split/client.js';
import {divideByExports} from './split/exports.js';
import {exportedNames} from './split/forwards.js';
import type {Asked} from './split/forwards.js';
import {splitImported} from './split/index.js';
import {edited} from './split/output.js';
import type {Edit, Output} from './split/output.js';
import {printAsked, printExportsPart, unitsOfPart} from './split/print-exports.js';
import {locate} from './split/ranges.js';
import type {Range} from './split/ranges.js';
import {scan} from './split/scan.js';
import type {Scan} from './split/scan.js';
import {findUnits} from './split/units.js';
import type {Unit} from './split/units.js';

const REQUIRES_INJECTORS = new RegExp(`require\\(\\s*['"]${PACKAGE_NAMES}/injectors`);

interface ClientFile {
  /** Absent where the source needs no change. */
  output?: Output;
  /** The names that an `export *` in the output is there for. */
  passedOn?: Asked;
}

export async function makeClientFile(
  loader: Loader,
  bridge: Bridge | undefined,
  source: string,
): Promise<ClientFile> {
  const file = loader.resourcePath;
  const query = readClientQuery(loader.resourceQuery);
  if (query && !isForImporters(query)) {
    const scanned = scan(source, file);
    const {edits} = await findEdits(loader, bridge, scanned, [{start: 0, end: source.length}]);
    return {output: makeClientPart(loader, query, await splitFile(loader, scanned), edits)};
  }
  const part = query?.part ?? ASKED_PART;
  const asked = query?.imports;
  if (holdsModule(source)) return forModuleFile(loader, bridge, scan(source, file), part, asked);

  const scanned = mayForward(source) ? tryScan(source, file) : undefined;
  const forwards = scanned ? await findBarrelForwards(loader, scanned) : [];
  if (part === BARREL_PART || !(query || forwards.length))
    return {output: await forPlainFile(loader, bridge, source, forwards)};
  const barrel = scanned ?? scan(source, file);
  return {output: await printBarrel(loader, barrel, forwards, asked), passedOn: passOn(asked, barrel)};
}

async function forModuleFile(
  loader: Loader,
  bridge: Bridge | undefined,
  scanned: Scan,
  part: string,
  asked: Asked,
): Promise<ClientFile> {
  const exports = divideByExports(scanned);
  const requestPart = (name: string): string => withClientQuery(ownRequest(loader), {part: name});
  if (part !== ASKED_PART) {
    const units = unitsOfPart(exports, part);
    const {edits, problems} = await findEdits(loader, bridge, scanned, units);
    noteAwaits(loader, scanned, units);
    report(loader, problems);
    return {output: printExportsPart(exports, part, edits, requestPart)};
  }
  const halves = bridge?.templateFiles.has(loader.resourcePath)
    ? await splitFile(loader, scanned)
    : undefined;
  report(
    loader,
    checkAsked(
      exports,
      asked,
      halves?.islands.length ? [...halves.sides.client.keys(), ...halves.travelling] : [],
    ),
  );
  return {output: printAsked(exports, asked, requestPart), passedOn: passOn(asked, scanned)};
}

function passOn(asked: Asked, scanned: Scan): Asked {
  const own = new Set(['default', ...exportedNames(scanned)]);
  return asked?.filter((name) => !own.has(name));
}

async function forPlainFile(
  loader: Loader,
  bridge: Bridge | undefined,
  source: string,
  forwards: BarrelForward[],
): Promise<Output | undefined> {
  const file = loader.resourcePath;
  const keepsBack = source.includes('@template-only');
  const isCommonJs = REQUIRES_INJECTORS.test(source) && /\bModule\b/.test(source);
  const awaits = /\bawait\b/.test(source);
  const isNeeded = keepsBack || forwards.length > 0 || mayNameAssets(source, file, bridge);
  const scanned = isNeeded
    ? scan(source, file)
    : (isCommonJs || awaits || mayNameClientUrl(source)) && tryScan(source, file);
  if (!scanned) return undefined;
  const {edits, problems} = await findEdits(loader, bridge, scanned, [{start: 0, end: source.length}]);
  const injectors = isCommonJs && scanned.loads.find(({request}) => request?.endsWith('/injectors'));
  report(
    loader,
    injectors ? [...problems, problem('imported-whole', locate(injectors.path.node))] : problems,
  );
  if (forwards.length) edits.push(...(await cutBarrel(loader, scanned, forwards)));
  const kept = keepsBack ? splitImported(scanned) : undefined;
  if (awaits) noteAwaits(loader, scanned, kept ? [...kept.sides.client.keys()] : findUnits(scanned).all);
  return kept ? printImported(kept, edits) : edited(source, edits);
}

/** Only the plugin knows whether templates run this code too, and that may change while the file does not. */
function noteAwaits(loader: Loader, scanned: Scan, ships: Unit[]): void {
  const found = ships.flatMap((unit) => (unit.comment ? [] : (awaitedResultIn(unit, scanned) ?? [])));
  if (found.length) addFacts(loader, {awaits: found.map(({node}) => locate(node))});
}

/** The edits that all client code gets. The problems are about `ships`, less those that the templates give. */
async function findEdits(
  loader: Loader,
  bridge: Bridge | undefined,
  scanned: Scan,
  ships: Range[],
): Promise<{edits: Edit[]; problems: Problem[]}> {
  const file = loader.resourcePath;
  const hasAssets = mayNameAssets(scanned.source, file, bridge);
  const assets = hasAssets ? await findAssetEdits(loader, scanned, ships) : undefined;
  const isNew = ({code}: Problem): boolean => code === 'bundle-in-client' || !bridge?.templateFiles.has(file);
  const urls = clientUrlEdits(loader, scanned, ships);
  return {
    edits: [...(assets?.edits ?? []), ...urls.edits],
    problems: [...(assets?.problems.filter(isNew) ?? []), ...urls.problems],
  };
}

function report(loader: Loader, problems: Problem[]): void {
  for (const found of problems) emitProblem(loader, {...found, at: {file: loader.resourcePath, ...found.at}});
}
