import {hostFor} from '../../../injectors/host.js';
import type {DocsHost} from '../model/types.js';

export function docsHost(): DocsHost {
  const host = hostFor('The docs theme').feature('docs') as DocsHost | undefined;
  if (!host) throw new Error("The docs theme's components need `docs()` among the site's `integrations`.");
  return host;
}
