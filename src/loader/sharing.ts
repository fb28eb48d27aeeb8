import path from 'node:path';
import {shortHash} from '../shared/hash.js';
import {memoize} from '../shared/memoize.js';
import {ownFile, requestFor, requestFrom} from '../shared/paths.js';
import {OWN_KEY, sharedFileName, withClientQuery} from './client-request.js';
import {clientCode} from './split/client-needs.js';
import {printClientPart} from './split/client.js';
import type {Split} from './split/index.js';
import type {Island} from './split/links.js';
import {liftLiterals} from './split/literals.js';
import type {Lifted} from './split/literals.js';
import {editOf, sortEdits} from './split/output.js';
import type {Edit} from './split/output.js';
import type {Parts} from './split/parts.js';
import {within} from './split/ranges.js';
import {attributeName} from './split/syntax.js';

export const MOUNT_REQUEST = requestFor(ownFile('render/mount.js'));

export interface Shared {
  /** Equal for pages whose client code can be one module. */
  key: string;
  parts: Record<string, string>;
  lifted: Map<Island, Lifted[]>;
  /** A request of the page's, as the shared module spells it. */
  rebase(request: string): string;
}

interface Place {
  file: string;
  folder: string;
  /** All else that decides what the code compiles to. */
  context: string;
}

/**
 * Whether client code means the same in any file. Compilers and CSS-in-JS plugins read the file's name,
 * and received values are kept under it.
 */
export function isShareable(split: Split): boolean {
  const {scan} = split;
  const isPlain = (request?: string): boolean => request !== undefined && !/!|[./]macro$/.test(request);
  return (
    !split.receivedEdits.length &&
    clientCode(split).every(({range, unit}) => {
      const loads = within(scan.loads, range);
      const requires = within(scan.references, range).filter(
        ({name, local}) => !local && /^(require|module)$/.test(name),
      );
      const attributes = within(scan.elements, range).flatMap(({path: {node}}) => node.attributes);
      return (
        isPlain(unit?.request ?? '') &&
        loads.every(({request}) => isPlain(request)) &&
        requires.every(({start}) => loads.some((load) => load.start === start)) &&
        !within(scan.contextual, range).some(({path: {node}}) =>
          /MetaProperty|TaggedTemplate/.test(node.type),
        ) &&
        !attributes.some((each) => each.type === 'JSXAttribute' && /^(css|tw)$/.test(attributeName(each)))
      );
    })
  );
}

/** Gives the function that spells a request of a file in `from` as seen from `folder`. */
const rebasers = memoize((folder: string) =>
  memoize((from: string) =>
    memoize((request: string) => {
      const [, relative, query] = /^(\.\.?(?:\/[^?]*)?)(\?.*)?$/.exec(request) ?? [];
      return relative ? requestFrom(folder, path.resolve(from, relative)) + (query ?? '') : request;
    }),
  ),
);

/** Prints a page's client code without its literal props and as if it stood in `folder`. */
export function shareClientCode(
  split: Split,
  parts: Parts,
  assetEdits: Edit[],
  {file, folder, context}: Place,
): Shared {
  const {scan, islands} = split;
  const rebase = rebasers(folder)(path.dirname(file));
  const sources = scan.program.node.body.flatMap((node) =>
    node.type === 'ImportDeclaration' ? [{request: node.source.value, argument: node.source}] : [],
  );
  const rebased = [...sources, ...scan.loads].flatMap(({request, argument}) =>
    request && argument ? [editOf(argument, JSON.stringify(rebase(request)))] : [],
  );

  const sorted = sortEdits(assetEdits);
  const lifted = new Map(islands.map((island) => [island, liftLiterals(island, scan.source, sorted)]));
  const self = `./${sharedFileName(path.extname(file))}`;
  const print = (part: string): string =>
    printClientPart(split, parts, part, {
      key: OWN_KEY,
      edits: [...assetEdits, ...rebased],
      islandEdits: [...lifted.values()].flat(),
      compact: true,
      requestPart: (other) => withClientQuery(self, {part: other, shared: OWN_KEY}),
      mountRequest: MOUNT_REQUEST,
    })
      .addImports(folder)
      .toString();
  const printed = Object.fromEntries(
    Array.from(new Set(parts.partOf.values()), (part) => [part, print(part)]),
  );
  return {key: shortHash(JSON.stringify([self, context, printed])), parts: printed, lifted, rebase};
}
