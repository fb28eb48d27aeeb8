// What the browser's bundle gets for each request of a script.
import {PACKAGE_NAMES} from '../shared/package-names.js';
import {problem} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import {findAssetEdits, mayNameAssets} from './assets/jsx.js';
import {emitProblem} from './bridge.js';
import type {Bridge, Loader} from './bridge.js';
import {makeClientPart, ownRequest} from './client-half.js';
import {ASKED_PART, BARREL_PART, isForImporters, readClientQuery, withClientQuery} from './client-request.js';
import {findDividedImports, holdsModule, tryScan} from './divided-files.js';
import {clientUrlEdits, mayNameClientUrl} from './own-paths.js';
import {checkAsked} from './split/check-exports.js';
import {printImported} from './split/client.js';
import {divideByExports} from './split/exports.js';
import {cutForwards, exportedNames, findForwards, printForwards} from './split/forwards.js';
import type {Asked, Forward} from './split/forwards.js';
import {split, splitImported} from './split/index.js';
import {edited, Output} from './split/output.js';
import type {Edit} from './split/output.js';
import {printAsked, printExportsPart, unitsOfPart} from './split/print-exports.js';
import {locate} from './split/ranges.js';
import type {Range} from './split/ranges.js';
import {scan} from './split/scan.js';
import type {Scan} from './split/scan.js';

const REQUIRES_INJECTORS = new RegExp(`require\\(\\s*['"]${PACKAGE_NAMES}/injectors`);

export interface ClientFile {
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
    return {output: makeClientPart(loader, query, split(scanned), edits)};
  }
  const part = query?.part ?? ASKED_PART;
  const asked = query?.imports;
  if (holdsModule(source)) return forModuleFile(loader, bridge, scan(source, file), part, asked);

  const divided = await findDividedImports(loader, source);
  const scanned = divided.size ? tryScan(source, file) : undefined;
  const all = scanned ? findForwards(scanned) : [];
  const forwards = all.filter(({request}) => divided.has(request));
  if (part === BARREL_PART || !(query || forwards.length))
    return {output: await forPlainFile(loader, bridge, source, forwards)};
  return forBarrel(loader, scanned ?? scan(source, file), forwards, asked);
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
    const {edits, warnings} = await findEdits(loader, bridge, scanned, unitsOfPart(exports, part));
    warn(loader, warnings);
    return {output: printExportsPart(exports, part, edits, requestPart)};
  }
  const halves = bridge?.isInTemplates(loader.resourcePath) ? split(scanned) : undefined;
  warn(loader, checkAsked(exports, asked, halves?.islands.length ? [...halves.sides.client.keys()] : []));
  return {output: printAsked(exports, asked, requestPart), passedOn: passOn(asked, scanned)};
}

/** A barrel is one module, with all of its effects. Only what it exports of divided files is taken apart. */
function forBarrel(loader: Loader, scanned: Scan, forwards: Forward[], asked: Asked): ClientFile {
  const rest = JSON.stringify(withClientQuery(ownRequest(loader), {part: BARREL_PART}));
  const own = exportedNames(scanned).filter((name) => !forwards.some(({exported}) => exported === name));
  const output = new Output(scanned.source).add(`import ${rest};\nexport * from ${rest};\n`);
  if (own.includes('default')) output.add(`export {default} from ${rest};\n`);
  return {output: output.add(printForwards(forwards, asked, own, scanned)), passedOn: passOn(asked, scanned)};
}

function passOn(asked: Asked, scanned: Scan): Asked {
  const own = new Set(['default', ...exportedNames(scanned)]);
  return asked?.filter((name) => !own.has(name));
}

async function forPlainFile(
  loader: Loader,
  bridge: Bridge | undefined,
  source: string,
  forwards: Forward[],
): Promise<Output | undefined> {
  const file = loader.resourcePath;
  const keepsBack = source.includes('@template-only');
  const isCommonJs = REQUIRES_INJECTORS.test(source) && /\bModule\b/.test(source);
  const isNeeded = keepsBack || forwards.length > 0 || mayNameAssets(source, file, bridge?.sources);
  const scanned = isNeeded
    ? scan(source, file)
    : (isCommonJs || mayNameClientUrl(source)) && tryScan(source, file);
  if (!scanned) return undefined;
  const {edits, warnings} = await findEdits(loader, bridge, scanned, [{start: 0, end: source.length}]);
  const injectors = isCommonJs && scanned.loads.find(({request}) => request?.endsWith('/injectors'));
  warn(loader, injectors ? [...warnings, problem('imported-whole', locate(injectors.path.node))] : warnings);
  edits.push(...cutForwards(forwards, scanned));
  return keepsBack ? printImported(splitImported(scanned), edits) : edited(source, edits);
}

/** The edits that all client code gets. The warnings are about `ships`, less those that the templates give. */
async function findEdits(
  loader: Loader,
  bridge: Bridge | undefined,
  scanned: Scan,
  ships: Range[],
): Promise<{edits: Edit[]; warnings: Problem[]}> {
  const file = loader.resourcePath;
  const hasAssets = mayNameAssets(scanned.source, file, bridge?.sources);
  const assets = hasAssets ? await findAssetEdits(loader, scanned, bridge?.sources, ships) : undefined;
  const isNew = ({code}: Problem): boolean => code === 'bundle-in-client' || !bridge?.isInTemplates(file);
  const urls = clientUrlEdits(loader, scanned, ships);
  return {
    edits: [...(assets?.edits ?? []), ...urls.edits],
    warnings: [...(assets?.warnings.filter(isNew) ?? []), ...urls.warnings],
  };
}

function warn(loader: Loader, warnings: Problem[]): void {
  for (const warning of warnings)
    emitProblem(loader, {...warning, at: {file: loader.resourcePath, ...warning.at}});
}
