import fs from 'node:fs';
import {fileURLToPath} from 'node:url';
import {fileOfModuleUrl} from '../../prerender/protocol.js';
import type {Thrown} from '../../prerender/protocol.js';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {ownFile, PACKAGE_FILE, REACT_FILE} from '../../shared/paths.js';
import type {SourceMaps} from './source-maps.js';

const BROWSER_GLOBAL =
  /^(ReferenceError: )?(window|document|self|navigator|location|history|screen|(local|session)Storage|indexedDB|customElements|matchMedia|getComputedStyle|alert|addEventListener|request(AnimationFrame|IdleCallback)|Image|Audio|Worker|Element|Node|XMLHttpRequest|DOMParser|(HTML|SVG)\w*Element|\w+Observer) is not defined/;
const BAD_ELEMENT = /^Element type is invalid: .* but got: (\S+?)\./;
const FRAMES_SHOWN = 5;

interface Frame {
  file: string;
  line: number;
  column: number;
  isBundled: boolean;
}

/** Turns what a template threw into a problem at the user's source line. `mapped` is the bundle with maps. */
export function explainThrown({message, stack, problem: known}: Thrown, mapped: SourceMaps): Problem {
  const frames = framesOf(stack).filter(
    ({file}) => !file.startsWith(ownFile('')) && !REACT_FILE.test(file) && fs.existsSync(file),
  );
  const places = frames.map((frame) => ({...frame, ...(frame.isBundled ? mapped.locate(frame) : {})}));
  const own = places.filter(({file}) => !PACKAGE_FILE.test(file));
  // A package that touches the browser as it loads is the fault; one that a template misused is not.
  const isGlobal = BROWSER_GLOBAL.test(message);
  const shown = isGlobal || !own.length ? [...new Set([...places.slice(0, 1), ...own])] : own;
  const [at, ...trace] = shown
    .slice(0, FRAMES_SHOWN)
    .map(({file, line, column}): Location => ({file, line, column}));
  const element = BAD_ELEMENT.exec(message)?.[1];
  const found = element
    ? problem('not-a-component', at, `\`${element}\``)
    : problem(isGlobal ? 'browser-global' : 'template-threw', at, message);
  return {...(known ?? found), at, trace};
}

function framesOf(stack: string): Frame[] {
  return Array.from(
    stack.matchAll(/^\s+at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/gm),
    ([, place = '', line, column]) => {
      const bundled = fileOfModuleUrl(place);
      const file = bundled ?? (place.startsWith('file:') ? fileURLToPath(place) : place);
      return {file, line: Number(line), column: Number(column) - 1, isBundled: bundled !== undefined};
    },
  );
}
