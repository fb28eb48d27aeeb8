import fs from 'node:fs';
import {fileURLToPath} from 'node:url';
import type * as Trace from '@jridgewell/trace-mapping';
import {ownFile, PACKAGE_FILE} from '../../common/paths.js';
import {requireLazily} from '../../common/require-lazily.js';
import {problem} from '../../errors/index.js';
import type {Location, Problem} from '../../errors/index.js';
import {fileOfModuleUrl} from '../renderer/protocol.js';
import type {Thrown} from '../renderer/protocol.js';

const BROWSER_GLOBAL =
  /^(ReferenceError: )?(window|document|self|navigator|location|history|screen|(local|session)Storage|indexedDB|customElements|matchMedia|getComputedStyle|alert|addEventListener|request(AnimationFrame|IdleCallback)|Image|Audio|Worker|Element|Node|XMLHttpRequest|DOMParser|(HTML|SVG)\w*Element|\w+Observer) is not defined/;
const FRAMES_SHOWN = 5;

interface Frame {
  file: string;
  line: number;
  column: number;
  isBundled: boolean;
}

/** Turns what a template threw into a problem at the user's source line. `mapped` is the bundle with maps. */
export function explainThrown({message, stack, problem: known}: Thrown, mapped: SourceMaps): Problem {
  const frames = framesOf(stack).filter(({file}) => !file.startsWith(ownFile('')) && fs.existsSync(file));
  const places = frames.map((frame) => ({...frame, ...(frame.isBundled ? mapped.locate(frame) : {})}));
  const own = places.filter(({file}) => !PACKAGE_FILE.test(file));
  // A package that touches the browser as it loads is the fault; one that a template misused is not.
  const isGlobal = BROWSER_GLOBAL.test(message);
  const shown = isGlobal || !own.length ? [...new Set([...places.slice(0, 1), ...own])] : own;
  const [at, ...trace] = shown
    .slice(0, FRAMES_SHOWN)
    .map(({file, line, column}): Location => ({file, line, column}));
  return {...(known ?? problem(isGlobal ? 'browser-global' : 'template-threw', at, message)), at, trace};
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

/** The maps in a bundle that was made with `eval-source-map`. */
export class SourceMaps {
  readonly #maps = new Map<string, string>();

  constructor(bundle: string) {
    for (const [, data = ''] of bundle.matchAll(
      /sourceMappingURL=data:application\/json;[\w=;-]*base64,([\w+/=]+)/g,
    )) {
      const json = Buffer.from(data, 'base64').toString();
      for (const source of (JSON.parse(json) as {sources: string[]}).sources)
        this.#maps.set(fileOfModuleUrl(source) ?? source, json);
    }
  }

  /** With no map, a line of compiled code would only mislead. */
  locate({file, line, column}: Frame): Location {
    const json = this.#maps.get(file);
    const trace = requireLazily('@jridgewell/trace-mapping') as typeof Trace;
    const map = json ? new trace.TraceMap(json) : undefined;
    const found = [trace.GREATEST_LOWER_BOUND, trace.LEAST_UPPER_BOUND]
      .map((bias) => map && trace.originalPositionFor(map, {line, column, bias: bias as Trace.Bias}))
      .find((position) => position?.line);
    return {line: found?.line ?? undefined, column: found?.column ?? undefined};
  }
}
