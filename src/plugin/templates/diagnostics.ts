import fs from 'node:fs';
import path from 'node:path';
import {stripVTControlCharacters} from 'node:util';
import type {Stats, StatsError} from 'webpack';
import {problem} from '../../shared/errors/index.js';
import {formatProblem} from '../../shared/format-problem.js';
import {locateRequest} from '../../shared/locate-request.js';
import {displayPath} from '../../shared/paths.js';
import type {TemplateGraph, TemplateModule} from './graph.js';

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
    const text = module?.facts.error ? formatProblem(module.facts.error, root) : explain(error, module, root);
    (module && !module.facts.resolved ? module : general).errors.push(text);
  }
  general.warnings = warnings.map((warning) =>
    explain(warning, byId.get(warning.moduleIdentifier ?? ''), root),
  );
  return general;
}

function explain(error: StatsError, module: TemplateModule | undefined, root: string): string {
  const message = stripVTControlCharacters(error.message).replace(
    /\n\s*(│\s*)?at .*[\\/](node_modules[\\/]|node:).*|\n\s*at .*node:.*/g,
    '',
  );
  if (!module?.file || !fs.existsSync(module.file)) return message;
  const language = PREPROCESSORS[path.extname(module.file)];
  if (language && message.includes('You may need an appropriate loader'))
    return formatProblem(problem('loader-missing', {file: module.file}, language), root);
  const request = /Can't resolve '([^\n]+?)' in /.exec(message)?.[1];
  if (request === undefined) return `${displayPath(root, module.file)}\n${message}`;
  const at = locateRequest(module.file, request);
  const hint = /\nDid you mean.*/.exec(message)?.[0] ?? '';
  return formatProblem(problem('import-missing', at, request), root) + hint;
}
