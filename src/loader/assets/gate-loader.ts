// Checks with `gate.ts` the files that the bundler finds by itself: in a stylesheet, a `new URL()` or an `import`.
import type {Kind} from '../../html/url-kinds.js';
import {problem} from '../../shared/errors/index.js';
import {displayPath} from '../../shared/paths.js';
import {addFacts, bridgeOf, loaderError} from '../bridge/index.js';
import type {Loader} from '../bridge/index.js';
import {whyPrivate} from './gate.js';

export const raw = true;

export default function gateLoader(this: Loader<{kind: Kind}>, bytes: Buffer): Buffer {
  const {resourcePath: file, rootContext: root} = this;
  const refusal = whyPrivate(file, {kind: this.getOptions().kind, root, site: bridgeOf(this)?.site});
  if (!refusal) return bytes;
  const error = problem('file-private', undefined, displayPath(root, file), refusal);
  addFacts(this, {error});
  throw loaderError(this, error);
}
