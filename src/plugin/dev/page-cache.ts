import {shortHash} from '../../shared/hash.js';
import type {Problem} from '../../shared/errors/index.js';
import type {Build} from '../build.js';
import {contentOf} from '../html/page-assets.js';
import type {DataLayer} from '../../site/source.js';
import type {Reads} from '../../prerender/protocol.js';
import type {Renderer} from '../../prerender/renderer.js';
import type {CompiledPage} from '../templates/resolve-pages.js';

export interface FinishedPage {
  output: string;
  html: string;
  outline?: string;
  warnings: Problem[];
  /** Source files that the page makes public. */
  published: string[];
  inlined: Set<string>;
}

/** What came of one source, and what that depends on. */
export interface SourceResult {
  inputs: string;
  reads: Reads;
  /** The outputs of `getStaticPages`, if there is one. */
  generated?: string[];
  pages: FinishedPage[];
  /** Whether it can serve again: no page of it failed. */
  isSound: boolean;
}

/** These change only once every `getStaticPages` has run. */
export const isKnownLate = (key: string): boolean => key === 'pages:all';

const layerHashes = new WeakMap<DataLayer, string>();

/** A hash of all that a source's pages depend on and that is known before they render. */
export function hashInputs({modules, data, layout}: CompiledPage, others: unknown): string {
  const layers = data.map((layer) => {
    const hash = layerHashes.get(layer) ?? shortHash(JSON.stringify(layer));
    layerHashes.set(layer, hash);
    return hash;
  });
  return shortHash(JSON.stringify([modules.map(({id, version}) => id + version), layers, layout, others]));
}

export function assetRead({compilation}: Build, name: string): [key: string, fingerprint: string] {
  return [`asset:${name}`, shortHash(contentOf(compilation, name))];
}

/** The results among `candidates` for which something that they read, of the keys chosen, has changed. */
export async function findStale(
  build: Build,
  renderer: Renderer,
  candidates: SourceResult[],
  chosen: (key: string) => boolean,
): Promise<Set<SourceResult>> {
  const keys = [...new Set(candidates.flatMap(({reads}) => [...reads.keys()]))].filter(chosen);
  const assets = keys.filter((key) => key.startsWith('asset:'));
  const others = keys.filter((key) => !key.startsWith('asset:'));
  const now = new Map([
    ...assets.map((key) => assetRead(build, key.slice('asset:'.length))),
    ...(others.length ? await renderer.call('fingerprints', others) : []),
  ]);
  return new Set(
    candidates.filter(({reads}) => [...reads].some(([key, value]) => now.has(key) && now.get(key) !== value)),
  );
}

/** Has the bundler watch the files and folders that were read. */
export function watchReads(build: Build, reads: Reads): void {
  for (const [key, fingerprint] of reads) {
    const [, kind, path = ''] = /^(path|list|tree):(.*)$/s.exec(key) ?? [];
    if (!kind) continue;
    if (fingerprint === 'missing') build.missing.add(path);
    else if (kind !== 'path') build.folders.add(path);
    else if (fingerprint !== 'folder') build.files.add(path);
  }
}
