// Puts to the gate the files that the bundler finds by itself: in a stylesheet, a `new URL()` or an `import`.
import {problem} from '../../shared/errors/index.js';
import {displayPath} from '../../shared/paths.js';
import type {Kind} from '../../shared/url-kinds.js';
import {addFacts, loaderError} from '../bridge.js';
import type {Loader} from '../bridge.js';
import {contentBridgeOf} from '../content-bridge.js';
import {whyPrivate} from './gate.js';

export const raw = true;

export default function gateLoader(this: Loader<{kind: Kind}>, bytes: Buffer): Buffer {
  const {resourcePath: file, rootContext: root} = this;
  const refusal = whyPrivate(file, {kind: this.getOptions().kind, root, site: contentBridgeOf(this)});
  if (!refusal) return bytes;
  const error = problem('file-private', undefined, displayPath(root, file), refusal);
  addFacts(this, {error});
  throw loaderError(this, error);
}
