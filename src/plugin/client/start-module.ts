import {ownFile, relativeRequest, requestFor} from '../../shared/paths.js';
import {islandExport} from '../../loader/split/client.js';
import {MAIN_PART} from '../../loader/split/parts.js';
import {islandId} from '../../loader/split/template.js';
import type {PlannedHalf} from './plan.js';

const quoteFrom = (root: string, request: string): string => JSON.stringify(relativeRequest(root, request));

/** The module that starts a page's islands. It imports only the parts of the runtime that they need. */
export function writeStartModule(root: string, halves: PlannedHalf[], hot: boolean): string {
  const runtime = (name: string): string => quoteFrom(root, requestFor(ownFile(`render/${name}.js`)));
  const imports = new Set([`import {eager, start} from ${runtime('start')};`]);
  const starters: string[] = [];
  for (const {half, request} of halves) {
    const partRequest = (part: string): string =>
      quoteFrom(root, request({part, hot: hot ? half.key : undefined}));
    if (!half.islands.length) imports.add(`import ${partRequest(MAIN_PART)};`);
    for (const {index, part, lazy} of half.islands) {
      const name = islandExport(index);
      const local = `island${starters.length}`;
      imports.add(
        lazy
          ? `import {lazy} from ${runtime('lazy')};`
          : `import {${name} as ${local}} from ${partRequest(part)};`,
      );
      const starter = lazy
        ? `lazy(() => import(${partRequest(part)}).then((part) => part.${name}))`
        : `eager(${local})`;
      starters.push(`${JSON.stringify(islandId(half.key, index))}: ${starter}`);
    }
  }
  const captures = halves.some(({half}) => half.islands.some((island) => island.captures));
  if (captures)
    imports.add(
      `import {createDecoder} from ${quoteFrom(root, requestFor(ownFile('shared/browser/decode.js')))};`,
    );
  return `${[...imports].join('\n')}\nstart({${starters.join(', ')}}${captures ? ', createDecoder()' : ''});\n`;
}

/** A module that reads every class name of a stylesheet, so that the bundler keeps their rules. */
export function writeClassKeeper(root: string, request: string): string {
  return `import * as classes from ${quoteFrom(root, request)};\nglobalThis[Symbol()] = classes;\n`;
}
