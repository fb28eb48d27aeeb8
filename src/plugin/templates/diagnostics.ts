import fs from 'node:fs';
import path from 'node:path';
import {stripVTControlCharacters} from 'node:util';
import type {Stats} from 'webpack';
import {parse} from '../../loader/split/babel.js';
import {problem, problemIn} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {formatProblem} from '../../shared/format-problem.js';
import {locateRequest} from '../../shared/locate-request.js';
import {displayPath, SCRIPT_FILE} from '../../shared/paths.js';
import {decodeText} from '../../shared/text.js';
import type {TemplateGraph} from './graph.js';

const PREPROCESSORS: Record<string, string> = {
  '.scss': 'sass',
  '.sass': 'sass',
  '.less': 'less',
  '.styl': 'stylus',
};

export interface Diagnostics {
  /** Errors that belong to no one module, and so to every page. */
  errors: string[];
  warnings: string[];
}

/** Files each of the bundler's errors under its module, from where it reaches the pages that import it. */
export function readDiagnostics(stats: Stats, {byId}: TemplateGraph, root: string): Diagnostics {
  const general: Diagnostics = {errors: [], warnings: []};
  if (!stats.compilation.errors.length && !stats.compilation.warnings.length) return general;
  const {errors = [], warnings = []} = stats.toJson({all: false, errors: true, warnings: true});
  for (const error of errors) {
    const module = byId.get(error.moduleIdentifier ?? '');
    const text = module?.facts.error
      ? formatProblem(module.facts.error, root)
      : explainError(error.message, module?.file, root);
    (module && !module.facts.resolved ? module : general).errors.push(text);
  }
  general.warnings = warnings.map((warning) =>
    explainError(warning.message, byId.get(warning.moduleIdentifier ?? '')?.file, root),
  );
  return general;
}

/** Turns the bundler's message about a file into the catalogue's, where that has one. */
export function explainError(given: string, file: string | undefined, root: string): string {
  const message = stripVTControlCharacters(given).replace(
    /\n\s*(│\s*)?at .*[\\/](node_modules[\\/]|node:).*|\n\s*at .*node:.*/g,
    '',
  );
  if (!file || !fs.existsSync(file)) return message;
  const language = PREPROCESSORS[path.extname(file)];
  if (language && message.includes('You may need an appropriate loader'))
    return formatProblem(problem('loader-missing', {file}, language), root);
  const syntax = SCRIPT_FILE.test(file) && /Syntax ?Error/.test(message) && findSyntaxError(file);
  if (syntax) return formatProblem(syntax, root);
  const request = /Can't resolve '([^\n]+?)' in /.exec(message)?.[1];
  if (request === undefined) return `${displayPath(root, file)}\n${message}`;
  const hint = /\nDid you mean.*/.exec(message)?.[0] ?? '';
  return formatProblem(problem('import-missing', locateRequest(file, request), request), root) + hint;
}

/** Each loader words its error in its own way, and may have been given a half of the file, with other lines. */
function findSyntaxError(file: string): Problem | undefined {
  try {
    parse(decodeText(fs.readFileSync(file)), file);
    return undefined;
  } catch (error) {
    return problemIn(error, file);
  }
}
