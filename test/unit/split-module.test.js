import {transformSync} from '@babel/core';
import {describe, expect, test} from 'vitest';
import {IMPORT, problemOf, run} from './generators/halves.js';

const FROM = "'jsx-page-loader/injectors'";
const page = (head, element) => `${head}
const start = (...children) => log(children);
export default () => <p>SECRET{${element}}</p>;`;
const tag = (name) => `<${name} onLoad={start}>{1}{2}</${name}>`;
const RUNTIME = `${IMPORT} import {jsx, jsxs as _jsxs, jsxDEV as dev} from 'react/jsx-runtime';`;
const REACT = `${IMPORT} import React, {createElement as h} from 'react';`;

function startedWith(source, options) {
  const {client} = run(source, options);
  return client.text.includes('SECRET') ? 'a leak' : client.logs;
}

describe('ways to spell Module', () => {
  test.each([
    [IMPORT, tag('Module')],
    ["import {Module} from 'rentry-loader/injectors';", tag('Module')],
    ["import {Module} from 'react-entry-loader/injectors';", tag('Module')],
    ["import {Module} from '@nearmap/react-entry-loader/injectors';", tag('Module')],
    [`import {Module as Island} from ${FROM};`, tag('Island')],
    [`import {'Module' as Island} from ${FROM};`, tag('Island')],
    [`import * as all from ${FROM};`, tag('all.Module')],
    [`import * as all from ${FROM}; const {Scripts} = all;`, tag('all.Module')],
    [`const {Module} = require(${FROM});`, tag('Module')],
    [`const {Scripts, Module: Island} = require(${FROM});`, tag('Island')],
    [`const all = require(${FROM});`, tag('all.Module')],
    [`const Island = require(${FROM}).Module;`, tag('Island')],
    [`${IMPORT} const Scripts = require(${FROM}).Scripts;`, tag('Module')],
    [REACT, 'React.createElement(Module, {onLoad: start}, 1, 2)'],
    [REACT, "h(Module, {'onLoad': start}, ...[1, 2])"],
    [`${REACT} const onLoad = (...all) => start(...all);`, 'h(Module, {onLoad}, (1), 2)'],
    [
      `import * as all from ${FROM}; import React from 'react';`,
      "React.createElement(all['Module'], {onLoad: start}, 1, 2)",
    ],
    [RUNTIME, '_jsxs(Module, {onLoad: start, children: [1, 2]})'],
    [RUNTIME, '(0, _jsxs)(Module, {children: [1, 2], onLoad: start}, "key")'],
    [RUNTIME, 'dev(Module, {onLoad: start, children: [1, 2]}, void 0, true)'],
  ])('%s %s', (head, element) => {
    expect(startedWith(page(head, element))).toEqual([[1, 2]]);
  });

  test.each(['h(Module)', 'h(Module, null, 1)', 'h(Module, undefined, 1)', 'h(Module, void 0, 1)'])(
    '%s has no props',
    (call) => {
      expect(run(page(REACT, call)).client.shown).toEqual([call.endsWith('1)') ? '1' : '']);
    },
  );

  test.each([
    ['classic', {runtime: 'classic'}],
    ['automatic', {runtime: 'automatic'}],
    ['development', {runtime: 'automatic', development: true}],
  ])('compiled by Babel for the %s runtime', (_, options) => {
    const source = page(`${IMPORT} import React from 'react';`, tag('Module'));
    const {code} = transformSync(source, {
      presets: [['@babel/preset-react', options]],
      configFile: false,
      filename: 'page.jsx',
    });
    expect(startedWith(code)).toEqual([[1, 2]]);
  });

  test('compiled by Babel to CommonJS', () => {
    const source = `"use strict";
      Object.defineProperty(exports, "__esModule", {value: true});
      exports.default = Page;
      exports.label = void 0;
      var injectors = _interopRequireWildcard(require(${FROM}));
      var _jsxRuntime = require("react/jsx-runtime");
      function _interopRequireWildcard(e) { return e; }
      const label = exports.label = "shared";
      function Page() {
        return (0, _jsxRuntime.jsxs)("p", {children: ["SECRET", (0, _jsxRuntime.jsx)(injectors.Module, {onLoad: log, children: label})]});
      }`;
    expect(startedWith(source)).toEqual(['shared']);
  });

  test.each([
    ['another package', "import {Module} from 'other';", 'false && <Module />'],
    ['a local of that name', IMPORT, "((Module) => <Module />)('b')"],
  ])('%s is not an island', (_, head, element) => {
    expect(run(page(head, element)).template.islands).toEqual([]);
  });
});

describe('children', () => {
  test.each([
    ['<Module onLoad={start} />', []],
    ['<Module onLoad={start}>\n  a &amp;\n  b\n</Module>', ['a & b']],
    ['<Module onLoad={start}>{/* SECRET */}{null}{[1]} </Module>', [null, [1], ' ']],
    ['<Module onLoad={start}>{...[1, 2]}</Module>', [1, 2]],
    ['<Module onLoad={start}>{(0, 1)}</Module>', [1]],
    ['<Module onLoad={start} children="a&lt;" />', ['a<']],
    ['<Module onLoad={start} children={1}>{2}</Module>', [2]],
    ['<Module onLoad={start} fallback={<i>SECRET</i>} />', []],
    ['jsx(Module, {onLoad: start, children: [1, 2]})', [[1, 2]]],
  ])('%j', (element, children) => {
    expect(startedWith(page(RUNTIME, element))).toEqual([children]);
  });

  test.each([
    ['hydratable', '<p>SECRET1</p>'],
    ['hydratable={1 < 2}', '<p>SECRET1</p>'],
    ['hydratable={false}', '<p>SECRET</p>'],
    ['', '<p>SECRET</p>'],
  ])('<Module %s> gives %s', (props, html) => {
    expect(run(page(IMPORT, `<Module ${props}>{1}</Module>`)).template.html).toBe(html);
  });

  test('a Module in an island is content, and one in a fallback is an island', () => {
    const inner = '<Module>{1}</Module>';
    expect(run(page(IMPORT, `<Module><b>${inner}</b></Module>`)).client.shown).toEqual(['<b>1</b>']);
    const {text} = run(page(IMPORT, `<Module fallback={${inner}}>{2}</Module>`)).client;
    expect(text).toContain('JsxPageIsland1');
  });
});

describe('uses that the split cannot follow', () => {
  test.each([
    `${IMPORT} const Other = Module;`,
    `${IMPORT} wrap(Module);`,
    `${IMPORT} Module({});`,
    `${IMPORT} const a = <Box as={Module} />;`,
    `${IMPORT} export {Module};`,
    `${IMPORT} const a = <Module onLoad />;`,
    `${REACT} h(Module, props);`,
    `${REACT} h(Module, {onLoad() {}});`,
    `export {Module} from ${FROM};`,
    `import * as all from ${FROM}; const {Module} = all;`,
    `import * as all from ${FROM}; const {...rest} = all;`,
    `import * as all from ${FROM}; all[name];`,
    `function f() { const {Module} = require(${FROM}); }`,
    `const {Module = null} = require(${FROM});`,
    `const {Scripts, ...rest} = require(${FROM});`,
    `wrap(require(${FROM}).Module);`,
    `async function f() { const {Module} = await import(${FROM}); }`,
  ])('%s', (source) => {
    expect(problemOf(source)).toMatchObject({code: 'module-untraceable', at: {line: 1}});
  });
});
