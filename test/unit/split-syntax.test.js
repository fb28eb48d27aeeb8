import {transformSync} from '@babel/core';
import {describe, expect, test} from 'vitest';
import {compile} from './generators/evaluate.js';
import {IMPORT, openClient, problemOf, run, runTemplate, splitPage} from './generators/halves.js';

const page = (top) => `${top}
${IMPORT}
const t = 'SECRET';
export default () => <p>{t}<Module>{c}</Module></p>;`;

const throughBabel = (preset) => (code, file) =>
  compile(
    transformSync(code, {
      presets: [preset],
      parserOpts: {plugins: ['jsx']},
      configFile: false,
      filename: file,
    }).code,
    'page.jsx',
  );

/** The island's text, provided that the template ran and kept its secret. */
function shown(top, options) {
  const {template, client} = run(page(top), options);
  return template.html === '<p>SECRET</p>' && !client.text.includes('SECRET') ? client.shown[0] : 'a leak';
}

describe.each([
  ['SWC', compile],
  ['Babel', throughBabel('@babel/preset-typescript')],
])('TypeScript, stripped by %s', (_, toScript) => {
  test.each([
    'enum E { A, B } const c = E.B;',
    'const enum E { t = 1, B = t } const c = E.B;',
    'enum E { A } enum E { B = 1 } const c = E.B;',
    'const one = 1; enum E { A = one } const c = E.A;',
    'namespace N { export const a = 1; } const c = N.a;',
    'namespace N.M { export const a = 1; } const c = N.M.a;',
    'namespace N { const t = 1; export const a = t; } const c = N.a;',
    'namespace N { export const a = 1; } import a = N.a; const c = a;',
    'function f() {} namespace f { export const a = 1; } const c = f.a;',
    'function f(a: string): 1; function f(a: number): 1; function f(a: any) { return 1; } const c = f(0);',
    'export function f(): 1; export function f() { return 1; } const c = f();',
    'const c: typeof t | 1 = 1;',
    'const c = 1 as unknown as typeof t;',
    'const c = 1 satisfies typeof t | 1;',
    'const f = <T,>(a: T) => a; const c = f<typeof t | 1>(1)!;',
    'type c = typeof t; const c = 1;',
    'interface c { t: typeof t } const c = 1;',
    'declare const ambient: typeof t; declare function g(): void; declare global { var z: 1 } const c = 1;',
    "import type {A} from 'a'; import {type B, C} from 'b'; const c: A | B | C = 1;",
    "import type {A} from 'a'; export type {A}; const c = 1;",
    "import {type A} from 'a'; type B = A; export {type A, type B}; const c = 1;",
    "export type {A} from 'a'; export interface B {} const c = 1;",
    'class K { constructor(public t = 1) {} } const c = new K().t;',
    'class K { a; constructor(private t = 1) { this.a = t; } } const c = new K().a;',
    'abstract class K implements I { abstract t(t: 1): void; static a = 1; [t: string]: any } const c = K.a;',
    'const c = () => { enum t { A = 1 } return t.A; };',
    'const c = () => { function t(): 1; function t() { return 1; } return t(); };',
    'let c; (c as any) = 1;',
  ])('%s', (top) => {
    expect(shown(top, {file: 'page.tsx', toScript})).toBe('1');
  });

  test('an import that only types use is loaded by neither side', () => {
    const {template, client} = run(page("import {K} from 'heavy'; const c: K = 1;"), {
      file: 'page.tsx',
      toScript,
    });
    expect([...template.loaded, ...client.loaded]).not.toContain('heavy');
  });
});

describe('Flow', () => {
  test.each([
    'const c: typeof t | 1 = 1;',
    'const c = (1: typeof t);',
    'type A = {|t: ?string|}; opaque type B = A; const c: B = 1;',
    "import type {A} from 'a'; import typeof B from 'b'; import {type C} from 'c'; const c: A | B | C = 1;",
    "import type {A} from 'a'; export type {A}; export type B = A; const c = 1;",
    'declare function f(): 1; function f() { return 1; } const c = f();',
    'function f<T>(a: T): T { return a; } const c = f<typeof t>(1);',
    'class K { +t: typeof t; static a: number = 1; } const c = K.a;',
  ])('%s', (top) => {
    expect(shown(`// @flow\n${top}`, {toScript: throughBabel('@babel/preset-flow')})).toBe('1');
  });
});

describe('what governs a whole file', () => {
  test('both halves keep the factories that pragmas name', () => {
    const source = `/** @jsx lib.createElement */ /** @jsxFrag Frag */ ${IMPORT}
      import * as lib from 'react';
      const Frag = 'frag';
      export default () => <><Module><>1</></Module></>;`;
    const {template, client} = run(source);
    expect([template.html, client.shown]).toEqual(['<frag></frag>', ['<frag>1</frag>']]);
  });

  test('the classic runtime finds React on both sides', () => {
    const toScript = throughBabel(['@babel/preset-react', {runtime: 'classic'}]);
    expect(shown("import React from 'react'; const c = <b>1</b>;", {toScript})).toBe('<b>1</b>');
  });

  test('the import source holds for both halves, and the rest of its comment for neither', () => {
    const toScript = throughBabel(['@babel/preset-react', {runtime: 'automatic'}]);
    const runtime = {jsx: () => 'own', jsxs: () => 'own page'};
    const options = {toScript, modules: () => ({'own/jsx-runtime': runtime})};
    const halves = splitPage(page('/** SECRET\n * @jsxImportSource own */ const c = <b />;'));
    expect(runTemplate(halves, options).html).toBe('own page');
    const island = {index: 0, json: 'null'};
    expect(openClient(halves, [island], options).start(island)).toBe('own');
    expect(halves.client['part:main'].code).not.toContain('SECRET');
  });

  test('a CommonJS template stays strict', () => {
    const source = `'use strict';
      const {Module} = require('jsx-page-loader/injectors');
      module.exports = () => <p>{typeof (function () { return this; })()}<Module /></p>;`;
    expect(
      run(source, {toScript: throughBabel(['@babel/preset-react', {runtime: 'automatic'}])}).template.html,
    ).toBe('<p>undefined</p>');
  });
});

describe('layout', () => {
  test.each([
    ['a hashbang', '#!/usr/bin/env SECRET\nconst c = 1;'],
    ['a byte order mark', '\ufeffconst c = 1;'],
    ['a comment before a semicolon', 'const c = 1 /* SECRET */;'],
    ['a comment before a leading semicolon', 'let c\nif (true) c = 1\n// SECRET\n;[].at()'],
    ['statements that only a dropped one kept apart', 'let c = 1\nconst unused = 2\n;(() => {})()'],
    ['an empty loop body', 'let c = -1; while (++c < 1);'],
    ['line separators', 'const c = 1\u2028// SECRET\u2029'],
  ])('%s', (_, top) => {
    expect(shown(top)).toBe('1');
  });

  test('a name declared twice is a syntax error', () => {
    expect(problemOf("import {A} from 'a'; function A() {}", {file: 'page.tsx'})).toMatchObject({
      code: 'syntax',
    });
  });

  test('a syntax error has its place', () => {
    expect(problemOf('const a = 1;\nconst b = ;')).toMatchObject({code: 'syntax', at: {line: 2, column: 10}});
  });

  test.each([
    ['brackets', `const a = ${'['.repeat(50_000)}${']'.repeat(50_000)};`],
    ['a chain', `const a = b${'.c'.repeat(20_000)};`],
  ])('%s too deep for the stack give an error that says so', (_, source) => {
    expect(problemOf(source)).toMatchObject({code: 'over-limit'});
  });
});
