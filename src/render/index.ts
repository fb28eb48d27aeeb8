import type {HydrationOptions, RootOptions} from 'react-dom/client';
import {mount, required} from './mount.js';
import type {Mount} from './mount.js';

/** For code that `getModule` writes. */
export {mountInOwnContainer} from './mount.js';

const byId = (id: string) => (): Element =>
  required(document.getElementById(id), `element with the id "${id}"`);

/** An `onLoad` for `<Module>` that renders its children into the element with this id. */
export function render(id: string, rootOptions?: RootOptions): Mount {
  return mount(byId(id), false, rootOptions);
}

/** An `onLoad` for `<Module hydratable>` that hydrates the element with this id. */
export function hydrate(id: string, rootOptions?: HydrationOptions): Mount {
  return mount(byId(id), true, rootOptions);
}
