// Finds `process` and its kin in the project's client code. Only the bundle shows what no plugin has defined.
import fs from 'node:fs';
import type {Compilation, Module} from 'webpack';
import {tryScan} from '../../loader/project-scripts.js';
import {createRunTest} from '../../loader/split/reachable.js';
import type {Reference} from '../../loader/split/scan.js';
import {problem} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {isPublicVariable} from '../../shared/secrets.js';
import {positionAt} from '../../shared/text.js';
import type {Build} from '../bundler/build.js';
import {importedNames, sourceOf} from './resource.js';

const GLOBAL = /^(process|Buffer|setImmediate)$/;
const MAY_USE = /\bprocess\b(?!\.env\.NODE_ENV)|\b(Buffer|setImmediate)\b/;
/** A use as far as `DefinePlugin` could replace it, or a call. */
const USE = /^(?:global(?:This)?\??\.)?\w+(?:\??\.env)?(?:\??\.[\w$]+|\[['"]\w+['"]\]|(?=\())?/;
const ENV = /^(?:global(?:This)?\??\.)?process\??\.env\b\W*(\w*)/;
/** What a compiler for older browsers makes of `process?.env.NAME`. */
const COMPILED_ENV = /^(?:global(?:This)?\.)?process\) ===? null[^;\n]*(?:\.env|\? void 0 : _\w*env)\.(\w+)/;

interface GlobalUse {
  code: string;
  readsEnv: boolean;
  file: string;
}

/** The uses in a module of `file` that can run in the browser. */
export function findGlobalUses(compilation: Compilation, module: Module, file: string): GlobalUse[] {
  const source = sourceOf(module);
  if (!MAY_USE.test(source) || module.dependencies.some(({type}) => type === 'provided')) return [];
  const scanned = tryScan(source, file);
  if (!scanned) return [];
  const canRun = createRunTest(scanned, importedNames(compilation, module));
  return scanned.references.flatMap((reference) => {
    const use = faultyUse(reference, source);
    return use && canRun(reference.start) ? [{...use, file}] : [];
  });
}

function faultyUse({name, start, path}: Reference, source: string): Omit<GlobalUse, 'file'> | undefined {
  if (!(GLOBAL.test(name) || /^global(This)?$/.test(name)) || path.scope.find(name)) return undefined;
  const text = source.slice(start, start + 200);
  const code = USE.exec(text)?.[0] ?? name;
  const variable = (ENV.exec(code) ?? COMPILED_ENV.exec(text))?.[1];
  if (variable === 'NODE_ENV') return undefined;
  // A test for `process` spares the browser a crash, but the build would still print a private value.
  const isPrivate = variable !== undefined && !isPublicVariable(variable);
  return isPrivate || (GLOBAL.test(name) && !source.includes(`typeof ${name}`))
    ? {code, readsEnv: variable !== undefined}
    : undefined;
}

/** Reports the uses that are still in the scripts, which must not be minified yet. */
export function checkGlobalUses(build: Build, uses: GlobalUse[]): void {
  const scripts = uses.length ? codeOf(build.compilation) : '';
  const isLeft = memoize((code: string) =>
    new RegExp(`(?<![\\w$.'"\`])${escape(code)}(?![\\w$])`).test(scripts),
  );
  for (const {code, readsEnv, file} of uses) {
    if (isLeft(code))
      build.add(problem(readsEnv ? 'env-in-client' : 'node-global', locate(file, code), code));
  }
}

/** Comments are taken out where they are plain to see, because development builds keep them. */
function codeOf(compilation: Compilation): string {
  const scripts = compilation.getAssets().filter(({name}) => /\.[cm]?js(\?|$)/.test(name));
  const code = scripts.map(({source}) => String(source.source())).join('\n');
  return code.replace(/^\s*(\/\/|\* ).*/gm, '').replaceAll('\\n', '\n');
}

const escape = (text: string): string =>
  text
    .replace(/['"]/g, '\0')
    .replace(/[.?$[\]]/g, '\\$&')
    .replaceAll('\0', '\\\\?[\'"]');

function locate(file: string, code: string): Location {
  const source = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  // A template may use the same name at build time, and its islands come later in the file.
  const offset = source.includes('<Module') ? source.lastIndexOf(code) : source.indexOf(code);
  if (offset < 0) return {file};
  const {line, column} = positionAt(source, offset);
  return {file, line, column, endColumn: column + code.length};
}
