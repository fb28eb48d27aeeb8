import {createElementReader} from '../shared/browser/static-elements.js';
import type {ElementReader} from '../shared/browser/static-elements.js';
import {page} from './page.js';

/** Makes the elements of captured content. */
export const readElement: ElementReader = createElementReader({
  island: (index, container) => page.nest!(page.islands[index]!, container),
  readRun: (run) => page.readRun!(run),
  withRaw: (props, raw) => ({
    ...props,
    ref(node: Element | null) {
      // A prerendered tag has them already.
      for (const name in raw) if (!node?.hasAttribute(name)) node?.setAttribute(name, raw[name]!);
    },
  }),
});
