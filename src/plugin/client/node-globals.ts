// Warns of `process` and its kin in the project's client code. Only the bundle shows what no plugin has defined.
import fs from 'node:fs';
import type {Compilation, Compiler, Module} from 'webpack';
import {formatProblem} from '../../shared/errors/format.js';
import {problem} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {ownFile, PACKAGE_FILE} from '../../shared/paths.js';
import {positionAt} from '../../shared/text.js';
import type {Bridge} from '../../loader/bridge.js';
import {readClientQuery} from '../../loader/client-request.js';
import {tryScan} from '../../loader/divided-files.js';
import {resourceOf} from './resource.js';

const NAME = 'jsx-page-loader';
const GLOBAL = /^(process|Buffer|setImmediate)$/;
const MAY_USE = /\bprocess\b(?!\.env\.NODE_ENV)|\b(Buffer|setImmediate)\b/;
/** A use as far as `DefinePlugin` could replace it, or a call. */
const USE = /^\w+(?:\??\.env)?(?:\??\.[\w$]+|\[['"]\w+['"]\]|(?=\())?/;

export function warnOfNodeGlobals(compiler: Compiler, bridge: Bridge): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    let uses: {code: string; file: string}[] = [];
    compilation.hooks.finishModules.tap(NAME, (modules) => {
      uses = [...modules].flatMap((module) => usesIn(module, bridge));
    });
    const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONS;
    compilation.hooks.processAssets.tap({name: NAME, stage}, () => {
      const scripts = uses.length ? codeOf(compilation) : '';
      const left = uses.filter(({code}) =>
        new RegExp(`(?<![\\w$.'"\`])${escape(code)}(?![\\w$])`).test(scripts),
      );
      const texts = left.map(({code, file}) =>
        formatProblem(problem('node-global', locate(file, code), code), compiler.context),
      );
      for (const text of new Set(texts)) {
        const warning = new compiler.webpack.WebpackError(`${NAME}\n${text}`);
        compilation.warnings.push(Object.assign(warning, {name: 'PageError', hideStack: true, stack: ''}));
      }
    });
  });
}

function usesIn(module: Module, {sharedHalves}: Bridge): {code: string; file: string}[] {
  const [own, query] = resourceOf(module);
  if (!own || PACKAGE_FILE.test(own) || own.startsWith(ownFile('')) || !module.type.startsWith('javascript'))
    return [];
  const source = String(module.originalSource()?.source() ?? '');
  if (!MAY_USE.test(source)) return [];
  const file = sharedHalves.get(readClientQuery(query)?.shared ?? '')?.file ?? own;
  const provided = module.dependencies.some(({type}) => type === 'provided');
  const references = provided ? [] : (tryScan(source, own)?.references ?? []);
  return references.flatMap(({name, local, start, path}) => {
    const isGlobal = GLOBAL.test(name) && !local && !path.scope.find(name);
    const code =
      isGlobal && !source.includes(`typeof ${name}`) && USE.exec(source.slice(start, start + 200))![0];
    return code && !code.endsWith('.NODE_ENV') ? [{code, file}] : [];
  });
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
