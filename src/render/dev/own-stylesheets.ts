// Keeps the bundler's hot updates away from the stylesheets that `trackStyles` follows.
import type {ChunkId} from './status.js';

/** Rspack lists the chunks whose CSS has changed (`c`) or is gone (`r`) in an argument of its own. */
type CssManifest = {c?: ChunkId[]; r?: ChunkId[]};
type Download = (chunks: ChunkId[], ...others: unknown[]) => void;

/** `hmrC` has the functions that download an update. `hmrS_jsonp` has 0 for each chunk that is loaded. */
declare const __webpack_require__: {
  hmrC: {miniCss?: Download};
  hmrS_jsonp?: Record<ChunkId, unknown>;
};

const MANIFEST_ARGUMENT = 6;
let guarded: Download | undefined;

/**
 * The bundler goes by the names of the last build, so it fails on a name with a hash and on a chunk's first stylesheet,
 * and it would give the page those of other pages' entries. Call before each update, which may replace its function.
 */
export function guardStylesheets(linked: ChunkId[]): void {
  const {hmrC, hmrS_jsonp: loaded} = __webpack_require__;
  const download = hmrC.miniCss;
  if (!download || download === guarded) return;
  const others = (chunks: ChunkId[] = []): ChunkId[] =>
    chunks.filter((id) => !linked.includes(id) && (!loaded || loaded[id] === 0));
  hmrC.miniCss = guarded = (chunks, ...rest) => {
    const manifest = rest[MANIFEST_ARGUMENT] as CssManifest | undefined;
    if (manifest) rest[MANIFEST_ARGUMENT] = {...manifest, c: others(manifest.c), r: others(manifest.r)};
    download(others(chunks), ...rest);
  };
}
