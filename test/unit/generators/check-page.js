// What must hold for the split of any generated page.
import assert from 'node:assert/strict';
import {parse} from '@babel/parser';
import traverse from '@babel/traverse';
import {eachMapping, TraceMap} from '@jridgewell/trace-mapping';
import {compile, createWorld, show} from './evaluate.js';
import {openClient, runTemplate, splitPage} from './halves.js';
import {MARKER} from './pages.js';

const props = {k: 'prop', h: 'HIDDEN'};

export function checkPage({source, file}, tamper) {
  const halves = splitPage(source, {file, tamper});
  assert.deepEqual(halves.problems, []);
  const toScript = (code) => assertBound(compile(code, file));
  const whole = runUnsplit(source, file);
  const logsBut = (role) => whole.logs.filter(([own]) => own !== role);

  const template = runTemplate(halves, {props, toScript});
  assert.equal(template.html, whole.html);
  assert.deepEqual(template.logs, logsBut('client'));
  for (const {json} of template.islands) assert.doesNotMatch(json, /HIDDEN/);

  const client = openClient(halves, template.islands, {toScript});
  assert.deepEqual(
    template.islands.map((island) => client.start(island)),
    whole.shown,
  );
  assert.deepEqual(client.logs, logsBut('template'));
  for (const {code, map} of Object.values(halves.client)) {
    assert.ok(!(code + JSON.stringify(map)).includes(MARKER), `The marker is in the client:\n${code}`);
    assertMapped(code, map);
  }
}

function runUnsplit(source, file) {
  const world = createWorld((code) => compile(code, file));
  const islands = [];
  const html = show(world.evaluate(source).default(props), (island) => {
    islands.push(island);
    return island.hydratable ? show(island.children) : '';
  });
  const shown = islands.map(({onLoad, children}) => (onLoad(), show(children)));
  return {html, shown, logs: world.logs};
}

function assertBound(script) {
  let globals;
  (traverse.default ?? traverse)(parse(script), {
    Program(path) {
      globals = Object.keys(path.scope.globals);
      path.stop();
    },
  });
  const unbound = globals.filter((name) => !(name in globalThis) && !/^(log|exports|require)$/.test(name));
  assert.deepEqual(unbound, []);
  return script;
}

/** Each mapping must lead to the same character in the map's own copy of the source. */
export function assertMapped(code, map, source = map.sourcesContent[0]) {
  const [generated, original] = [code, source].map((text) => text.split(/\r?\n/));
  eachMapping(new TraceMap(map), (at) => {
    assert.equal(
      generated[at.generatedLine - 1][at.generatedColumn],
      original[at.originalLine - 1][at.originalColumn],
    );
  });
}
