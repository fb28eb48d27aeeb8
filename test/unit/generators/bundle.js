// Runs the real loader over files in memory, from an entry on, as the browser's bundler would.
import path from 'node:path';
import splitLoader from '../../../build/loader/split-loader.js';
import {compile, createWorld} from './evaluate.js';

const ROOT = path.resolve('/project');

function runLoader(files, request, errors) {
  const [, name, resourceQuery] = /^\.\/([^?]*)(.*)$/.exec(request);
  return new Promise((resolve, reject) => {
    const loader = {
      rootContext: ROOT,
      context: ROOT,
      resourcePath: path.join(ROOT, name),
      resourceQuery,
      sourceMap: true,
      fs: {readFile: (file, done) => done(null, files[path.basename(file)])},
      getResolve: () => async (folder, made) => made.startsWith('./') && path.join(folder, made),
      addDependency() {},
      emitError: ({message}) => errors.push(message),
      async: () => (error, code, map) => (error ? reject(error) : resolve({code, map})),
    };
    splitLoader.call(loader, files[name]);
  });
}

/** `text` is all code and source maps of the bundle, and `run()` gives the exports of `entry.js`. */
export async function bundle(files) {
  const errors = [];
  const scripts = {};
  let text = '';
  const requests = new Set(['./entry.js']);
  for (const request of requests) {
    const {code, map} = await runLoader(files, request, errors);
    text += code + JSON.stringify(map?.sourcesContent ?? '');
    scripts[request] = compile(code, request.replace(/\?.*/, ''));
    for (const [, made] of scripts[request].matchAll(/require\(["'](\.\/[^"']*)/g)) requests.add(made);
  }
  return {text, errors, run: () => runScripts(scripts)};
}

/** Runs the same files with no split. */
export function runWhole(files) {
  return runScripts(
    Object.fromEntries(Object.entries(files).map(([name, code]) => [`./${name}`, compile(code, name)])),
  );
}

function runScripts(own) {
  const world = createWorld((script) => script, {own});
  return {exports: world.load('./entry.js'), logs: world.logs};
}
