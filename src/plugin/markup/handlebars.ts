import fs from 'node:fs';
import path from 'node:path';
import type Handlebars from 'handlebars';
import {limits} from '../../shared/limits.js';
import {displayPath} from '../../shared/paths.js';
import {requirePeer} from '../../shared/require-lazily.js';
import {positionAt} from '../../shared/text.js';
import {fail, messageOf, ProblemError} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import type {Build} from '../build.js';
import type {Options} from '../../shared/options.js';
import {readText} from '../../site/parse-data.js';
import {loadHelpers, refusingPromises} from './helpers.js';
import type {Helper} from './helpers.js';

export type Engine = (source: string, file: string, props: object) => string;

type Named<T> = string | string[] | Record<string, string | T>;

/** A Handlebars instance of the plugin's own, with the partials and helpers for one pages folder. */
export async function createHandlebars(
  build: Build,
  options: Options['handlebars'],
  folder: string,
): Promise<Engine> {
  const handlebars = (
    requirePeer(build.root, 'handlebars', 'A Handlebars page') as typeof Handlebars
  ).create();
  /** The files being rendered, innermost first. A partial block runs inside the partial that it is given to. */
  const open: {file: string; source: string}[] = [];

  const compile = (source: string, file: string): Handlebars.TemplateDelegate => {
    const template = handlebars.compile(source);
    return (context, runtime) => {
      // A full stack cannot be left to throw: Node aborts if it must then compile a regular expression.
      if (open.length > limits.nesting.most) fail('partials-endless', {file}, limits.nesting.label);
      open.unshift({file, source});
      try {
        return template(context, runtime);
      } catch (error) {
        if (error instanceof ProblemError) throw error;
        return fail(
          'engine-failed',
          locate(error, open),
          'Handlebars',
          messageOf(error).replace(/ on line \d+:\n.*\n.*\n/, ': '),
        );
      } finally {
        open.shift();
      }
    };
  };

  for (const [name, file] of listNamed<never>(
    build,
    options?.partials,
    path.join(folder, '_partials'),
    /\.(hbs|handlebars|html|svg)$/i,
  )) {
    build.files.add(file);
    handlebars.registerPartial(name, compile(readText(file, limits.source), file));
  }
  for (const [name, given] of listNamed(
    build,
    options?.helpers,
    path.join(folder, '_helpers'),
    /(?<!\.test)\.[cm]?js$/i,
  )) {
    const helpers =
      typeof given === 'string' ? await loadHelpers(build, name, given) : [[name, given] as const];
    for (const [key, helper] of helpers)
      handlebars.registerHelper(key, refusingPromises(key, helper as Helper));
  }
  return (source, file, props) => compile(source, file)(props);
}

/** Files by their path in a folder, without extension, or as a map names them. */
function listNamed<T>(
  build: Build,
  given: Named<T> | undefined,
  usual: string,
  extension: RegExp,
): [string, string | T][] {
  if (given !== undefined && typeof given !== 'string' && !Array.isArray(given)) {
    return Object.entries(given).map(([name, item]) => [
      name,
      typeof item === 'string' ? path.resolve(build.root, item) : item,
    ]);
  }
  return [given ?? usual].flat().flatMap((name) => {
    const folder = path.resolve(build.root, name);
    const exists = fs.existsSync(folder);
    (exists ? build.folders : build.missing).add(folder);
    if (!exists && given)
      fail('option-failed', undefined, 'handlebars', `the folder ${name} does not exist.`);
    const files = exists
      ? fs.readdirSync(folder, {recursive: true, encoding: 'utf8'}).filter((file) => extension.test(file))
      : [];
    return files
      .toSorted()
      .map((file): [string, string] => [
        displayPath(folder, path.join(folder, file)).replace(extension, ''),
        path.join(folder, file),
      ]);
  });
}

/** Handlebars gives the line of bad syntax, but only the name of a partial or helper that it lacks. */
function locate(error: unknown, open: {file: string; source: string}[]): Location {
  const message = messageOf(error);
  const name = /The partial (.+) could not be found|(?:Missing helper:|The helper) "(.+)"/
    .exec(message)
    ?.slice(1)
    .find(Boolean);
  const mention = name && new RegExp(`(?<=[{(][{~#>\\s"']*)${name.replace(/\W/g, '\\$&')}(?![\\w/-])`);
  for (const {file, source} of mention ? open : []) {
    const offset = source.search(mention!);
    if (offset >= 0) return {file, ...positionAt(source, offset)};
  }
  const line =
    (error as {lineNumber?: number} | undefined)?.lineNumber ?? Number(/ on line (\d+)/.exec(message)?.[1]);
  return {file: open[0]?.file, line: line || undefined};
}
