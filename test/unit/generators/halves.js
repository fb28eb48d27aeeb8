// Splits a page and runs its halves as a build and a browser would.
import {randomUUID} from 'node:crypto';
import {createEncoder} from '../../../build/shared/encode.js';
import {checkNoNodeInClient} from '../../../build/loader/split/client-needs.js';
import {islandExport, printClientPart} from '../../../build/loader/split/client.js';
import {split} from '../../../build/loader/split/index.js';
import {divideIntoParts} from '../../../build/loader/split/parts.js';
import {scan} from '../../../build/loader/split/scan.js';
import {createSourceMap} from '../../../build/loader/split/source-map.js';
import {printTemplate} from '../../../build/loader/split/template.js';
import {createNarrower} from '../../../build/prerender/page/narrow.js';
import {createDecoder} from '../../../build/shared/browser/decode.js';
import {compile, createWorld, show} from './evaluate.js';

export const IMPORT = "import {Module} from 'jsx-page-loader/injectors';";

/** `tamper` may damage the split before it is printed. */
export function splitPage(source, {file = 'page.jsx', tamper} = {}) {
  const halves = split(scan(source, file));
  checkNoNodeInClient(halves);
  tamper?.(halves);
  const parts = divideIntoParts(halves);
  const finish = (output) => ({
    code: output.addImports(undefined).toString(),
    get map() {
      return createSourceMap(output, file);
    },
  });
  const options = {
    key: randomUUID(),
    edits: [],
    requestPart: (part) => `part:${part}`,
    mountRequest: 'jsx-page-loader/render',
  };
  const client = Array.from(new Set(parts.partOf.values()), (part) => [
    `part:${part}`,
    finish(printClientPart(halves, parts, part, options)),
  ]);
  return {
    file,
    problems: halves.problems,
    template: finish(printTemplate(halves, {key: 'page', edits: []})),
    client: Object.fromEntries(client),
    homes: new Map(halves.islands.map((island) => [island.index, `part:${parts.partOf.get(island)}`])),
  };
}

/** Renders the template. Each island has the data that the page would carry for it. */
export function runTemplate({file, template}, {props = {}, modules, toScript = compile} = {}) {
  const world = createWorld((code) => toScript(code, file), {modules});
  const exports = world.evaluate(template.code);
  const [narrow, encode, decode] = [createNarrower(), createEncoder(), createDecoder()];
  const islands = [];
  const html = show({isElement: true, type: exports.default ?? exports, props}, (given) => {
    const [describe, ...values] = given.__island;
    const {id, captures, code, lazy} = describe();
    const narrowed = captures.map(({use, deferred}, at) => narrow(deferred ? values[at]() : values[at], use));
    const json = JSON.stringify(encode(narrowed));
    const copy = decode(JSON.parse(json));
    const data = Object.fromEntries(captures.map(({name}, at) => [name, copy[at]]));
    islands.push({index: Number(id.split('-')[1]), lazy, json, data});
    return given.hydratable ? show(code(copy).slice(1)) : '';
  });
  return {html, islands, exports, logs: world.logs, loaded: [...world.loaded.keys()]};
}

/** Loads the eager code. `start(island)` then runs an island, and gives the text of its children. */
export function openClient({file, client, homes}, islands, {modules, toScript = compile} = {}) {
  const own = Object.fromEntries(Object.entries(client).map(([request, {code}]) => [request, code]));
  const world = createWorld((code) => toScript(code, file), {own, modules});
  const decode = createDecoder();
  const values = new Map(islands.map((island) => [island, decode(JSON.parse(island.json))]));
  if ('part:main' in own) world.load('part:main');
  return {
    logs: world.logs,
    loaded: () => [...world.loaded.keys()].filter((request) => !/^part:|-runtime$|\/render$/.test(request)),
    start(island) {
      const code = world.load(homes.get(island.index))[islandExport(island.index)];
      const [onLoad, ...children] = code(values.get(island), {});
      onLoad(...children);
      return show(children);
    },
  };
}

/** Runs both halves of `source`, and every island in the order of the page. */
export function run(source, options = {}) {
  const halves = splitPage(source, options);
  const template = runTemplate(halves, options);
  const client = openClient(halves, template.islands, options);
  const shown = template.islands.map((island) => client.start(island));
  const code = Object.values(halves.client).map((part) => part.code + JSON.stringify(part.map));
  return {
    problems: halves.problems,
    template,
    client: {shown, logs: client.logs, loaded: client.loaded(), text: code.join('\n')},
  };
}

/** The problem that the split finds in `source`, if any. */
export function problemOf(source, options) {
  try {
    splitPage(source, options);
    return undefined;
  } catch (error) {
    if (!error.problem) throw error;
    return error.problem;
  }
}
