// Runs source in this process, with stand-ins for React and for every import.
import {transformSync} from '@swc/core';

export const Module = () => null;
const Fragment = ({children}) => children;

function createElement(type, props, ...children) {
  const given = children.length ? {children: children.length > 1 ? children : children[0]} : {};
  return {isElement: true, type, props: {...props, ...given}};
}

const jsx = (type, props) => createElement(type, props);
const react = {createElement, Fragment};
const runtime = {jsx, jsxs: jsx, jsxDEV: jsx, Fragment};

function standIn(request) {
  if (request.endsWith('/injectors')) return {Module, Scripts: () => null};
  if (request.endsWith('/render')) return {mountInOwnContainer: () => () => {}};
  if (/jsx(-dev)?-runtime$/.test(request)) return runtime;
  if (request === 'react') return {...react, default: react};
  return {default: `${request}.default`, a: `${request}.a`, b: `${request}.b`};
}

export function compile(code, file) {
  const parser = /\.tsx?$/.test(file) ? {syntax: 'typescript', tsx: true} : {syntax: 'ecmascript', jsx: true};
  const transform = {react: {runtime: /@jsx\s/.test(code) ? 'classic' : 'automatic'}};
  return transformSync(code, {
    swcrc: false,
    jsc: {parser: {...parser, decorators: true}, target: 'esnext', transform},
    module: {type: 'commonjs', importInterop: 'none', strictMode: false},
  }).code;
}

/** One side's world. Code in it can call `log(…)`, and each module is loaded once. */
export function createWorld(toScript, {own = {}, modules = () => ({})} = {}) {
  const logs = [];
  const log = (...values) => void logs.push(values.length > 1 ? values : values[0]);
  const given = modules(log);
  const loaded = new Map();

  function evaluate(code) {
    const module = {exports: {}};
    // In a function of its own, code may declare `exports` again.
    const body = `(function () {${toScript(code)}\n})()`;
    new Function('module', 'exports', 'require', 'log', body)(module, module.exports, load, log);
    return module.exports;
  }

  function load(request) {
    if (!loaded.has(request))
      loaded.set(request, request in own ? evaluate(own[request]) : (given[request] ?? standIn(request)));
    return loaded.get(request);
  }

  return {logs, loaded, load, evaluate};
}

/** Renders a tree to text. `onModule` is given the props of each `<Module>`. */
export function show(node, onModule = ({children}) => show(children)) {
  if (Array.isArray(node)) return node.map((each) => show(each, onModule)).join('');
  if (typeof node === 'function') return show(node(), onModule);
  if (!node?.isElement) return node === null || node === undefined || node === false ? '' : String(node);
  const {type, props} = node;
  if (type === Module) return onModule(props);
  if (typeof type === 'string') return `<${type}>${show(props.children, onModule)}</${type}>`;
  return show(type.prototype?.render ? Object.assign(new type(), {props}).render() : type(props), onModule);
}
