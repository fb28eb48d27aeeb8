import {ProblemError, problemIn} from '../shared/errors/index.js';
import {codeFrame, formatProblem} from '../shared/format-problem.js';
import {checkNoNodeInClient} from './split/client-needs.js';
import {islandExport, printClientPart} from './split/client.js';
import {split} from './split/index.js';
import type {Split} from './split/index.js';
import type {Output} from './split/output.js';
import {divideIntoParts, MAIN_PART} from './split/parts.js';
import {scan} from './split/scan.js';
import {createSourceMap} from './split/source-map.js';
import type {SourceMap} from './split/source-map.js';
import {printTemplate} from './split/template.js';

export type {SourceMap};

export interface Half {
  code: string;
  map: SourceMap;
}

/**
 * The client half of a page. It calls the `onLoad` of each `<Module>` that captures nothing. Every island is
 * also exported as a function of its captured values, which only a build can supply.
 */
export function getModule(source: string, map?: SourceMap | string | null): Half {
  return makeHalf(source, map, (halves) => {
    checkNoNodeInClient(halves);
    const options = {key: 'page', edits: [], requestPart: String, mountRequest: 'jsx-page-loader/render'};
    const output = printClientPart(halves, divideIntoParts(halves, true), MAIN_PART, options);
    for (const {site, captures, index} of halves.islands) {
      if (!site.onLoad || captures.values.length) continue;
      output.add(`\n{ const [onLoad, ...children] = ${islandExport(index)}(); onLoad(...children); }`);
    }
    return output;
  });
}

/** The template half of a page. */
export function getTemplate(source: string, map?: SourceMap | string | null): Half {
  return makeHalf(source, map, (halves) => printTemplate(halves, {key: 'page', edits: []}));
}

function makeHalf(
  source: string,
  map: SourceMap | string | null | undefined,
  print: (halves: Split) => Output,
): Half {
  try {
    const output = print(split(scan(source))).addImports(undefined);
    return {code: output.toString(), map: createSourceMap(output, 'page.jsx', map)};
  } catch (error) {
    const problem = problemIn(error);
    const message = formatProblem(problem, '', codeFrame(problem.at ?? {}, source));
    throw Object.assign(new ProblemError(problem), {message});
  }
}
