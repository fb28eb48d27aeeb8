import type * as Trace from '@jridgewell/trace-mapping';
import type {Facts} from '../../loader/bridge/index.js';
import {fileOfModuleUrl} from '../../prerender/protocol.js';
import type {Location} from '../../shared/errors/index.js';
import {requireLazily} from '../../shared/packages.js';

interface Position {
  line: number;
  column: number;
}

const trace = (): typeof Trace => requireLazily('@jridgewell/trace-mapping') as typeof Trace;

/** The maps in a bundle that was made with `eval-source-map`. */
export class SourceMaps {
  readonly #maps = new Map<string, Trace.EncodedSourceMap>();
  readonly #facts: Map<string, Facts>;

  constructor(bundle: string, facts: Map<string, Facts>) {
    this.#facts = facts;
    for (const [, data = ''] of bundle.matchAll(
      /sourceMappingURL=data:application\/json;[\w=;-]*base64,([\w+/=]+)/g,
    )) {
      const map = JSON.parse(Buffer.from(data, 'base64').toString()) as Trace.EncodedSourceMap;
      for (const source of map.sources) this.#maps.set(fileOfModuleUrl(source ?? '') ?? source ?? '', map);
    }
  }

  /** With no map, a line of compiled code would only mislead. */
  locate({file, ...compiled}: Position & {file: string}): Location {
    const map = this.#maps.get(file);
    const split = this.#facts.get(file)?.split;
    // esbuild-loader drops the map that it is given, so its own leads only as far as the split's output.
    const stopsShort = split && map?.sourcesContent?.includes(split.code);
    const found = map && originOf(map, compiled);
    const {line, column} =
      (found && stopsShort ? originOf(split.map as Trace.EncodedSourceMap, found) : found) ?? {};
    return {line, column};
  }
}

function originOf(encoded: Trace.EncodedSourceMap, {line, column}: Position): Position | undefined {
  const {TraceMap, originalPositionFor, GREATEST_LOWER_BOUND, LEAST_UPPER_BOUND} = trace();
  const map = new TraceMap(encoded);
  return [GREATEST_LOWER_BOUND, LEAST_UPPER_BOUND]
    .map((bias) => originalPositionFor(map, {line, column, bias: bias as Trace.Bias}))
    .find((position) => position.line !== null);
}
