import {fail} from '../shared/errors/index.js';
import {shortHash} from '../shared/hash.js';
import {PACKAGE_NAMES} from '../shared/packages.js';
import {displayPath, requestFrom} from '../shared/paths.js';
import type {Bridge, ClientHalf, Loader} from './bridge/index.js';
import {isShareable, shareClientCode} from './sharing.js';
import type {Shared} from './sharing.js';
import {checkNoNodeInClient, clientCode, clientRequests} from './split/client-needs.js';
import type {Split} from './split/index.js';
import {isInDefaultExport, mayHoldElement} from './split/nesting.js';
import type {Edit, Output} from './split/output.js';
import {divideIntoParts, isImport, MAIN_PART} from './split/parts.js';
import type {Parts} from './split/parts.js';
import {locate, within} from './split/ranges.js';
import {chainTo} from './split/sides.js';
import {keyName, memberOn, nameOf} from './split/syntax.js';
import {printTemplate} from './split/template.js';
import type {Unit} from './split/units.js';

const SITE = new RegExp(`^${PACKAGE_NAMES}/site$`);

/** Prints a file's template half, and describes the client half for the plugin's plan. */
export function makeTemplateHalf(
  loader: Loader,
  bridge: Bridge,
  split: Split,
  edits: Edit[],
): {output: Output; half?: ClientHalf} {
  const hasClientCode = split.islands.length > 0 || split.sides.effects.some((unit) => unit.comment);
  if (hasClientCode) checkFitForBrowser(split);
  const {resourcePath: file, rootContext} = loader;
  const parts = divideIntoParts(split);
  // Fast Refresh knows a component by its module, so a page's own components must stay with that page.
  const keepsIdentity = bridge.hot && ![...split.sides.client.keys()].every(isImport);
  const folder = split.islands.length && !keepsIdentity ? bridge.sharingFolders.get(file) : undefined;
  const loaders = requestFrom(rootContext, loader.loaders.map(({request}) => request).join('!'));
  const shared =
    folder && isShareable(split)
      ? shareClientCode(split, parts, edits, {
          file,
          folder,
          context: `${loaders}!${displayPath(rootContext, folder)}`,
        })
      : undefined;

  const key = shared?.key ?? shortHash(displayPath(rootContext, file) + loader.resourceQuery);
  const output = printTemplate(split, {file, key, edits, lifted: shared?.lifted});
  if (!hasClientCode) return {output};
  const half = {key, ...describeHalf(split, parts, shared)};
  return {output, half: shared && folder ? {...half, shared: {folder, parts: shared.parts}} : half};
}

function checkFitForBrowser(split: Split): void {
  checkNoNodeInClient(split);
  const site = [...split.sides.client.keys()].find(
    (unit) => SITE.test(unit.request ?? '') && !givesOnlyHref(unit, split),
  );
  if (site) fail('node-in-client', locate(site.node), site.request!, chainTo(split.sides.client, site));
}

/** `href` is the one export of `/site` that works in the browser. */
function givesOnlyHref({node, names}: Unit, split: Split): boolean {
  if (node.type === 'ImportSpecifier') return nameOf(node.imported) === 'href';
  const uses = clientCode(split)
    .flatMap(({range}) => within(split.scan.references, range))
    .filter(({name, local}) => !local && name === names[0])
    .map(({path}) => memberOn(path));
  return node.type === 'ImportNamespaceSpecifier' && uses.every((use) => use && keyName(use.node) === 'href');
}

function describeHalf(split: Split, {partOf}: Parts, shared?: Shared): Omit<ClientHalf, 'key'> {
  const {scan, units, islands} = split;
  const eager = new Set(
    units.all.filter((unit) => partOf.get(unit) === MAIN_PART).map((unit) => unit.statement),
  );
  return {
    islands: islands.map((island) => ({
      index: island.index,
      part: partOf.get(island)!,
      lazy: island.site.lazy,
      captures: island.captures.values.length > 0 || Boolean(shared?.lifted.get(island)?.length),
      mayHoldElements: island.captures.values.some(mayHoldElement),
      inDefaultExport: isInDefaultExport(island.site, scan),
    })),
    imports: scan.program.node.body.flatMap((statement) => {
      const request = 'source' in statement ? statement.source?.value : undefined;
      if (request === undefined) return [];
      return [eager.has(statement) ? {request, eager: shared?.rebase(request) ?? request} : {request}];
    }),
    requests: [...clientRequests(split)].flatMap(([request, chain]) =>
      Array.from(new Set([request, shared?.rebase(request) ?? request]), (spelling): [string, string[]] => [
        spelling,
        chain,
      ]),
    ),
    runsInBrowser: split.sides.effects.some(
      ({kind, comment}) => kind === 'effect' && comment === 'client-only',
    ),
    commonjs: scan.program.node.sourceType === 'script',
  };
}
