// Looks for the values of private environment variables in what the browser gets. No message holds a value.
import fs from 'node:fs';
import path from 'node:path';
import {parseEnv} from 'node:util';
import {scanTags} from '../../html/tags.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {isPublicVariable, isSecretVariable} from '../../shared/secrets.js';
import type {Build} from '../bundler/build.js';
import {emittedScripts, SCRIPT_OUTPUT, searchableText} from './emitted-scripts.js';

/** A shorter text could be there by chance. */
const SHORTEST = 8;

interface Secret {
  name: string;
  text: string;
  /** Client code, a package's too, names the variable. */
  isReadByClient?: boolean;
}

const secretsByBuild = new WeakMap<Build, Secret[]>();

/** Reports the secrets in the bundler's scripts and source maps. `sources` is the project's client code. */
export function checkScriptsForSecrets(build: Build, sources: () => string[]): void {
  const secrets = secretsOf(build);
  if (!secrets.length) return;
  const scripts = emittedScripts(build.compilation);
  const code = [...scripts.values(), ...sources()];
  for (const secret of secrets) {
    const [file] = [...scripts].find(([, text]) => text.includes(secret.text)) ?? [];
    if (file) build.add(problem('secret-published', undefined, secret.name, `\`${file}\``));
    secret.isReadByClient = code.some((text) => text.includes(secret.name));
  }
}

/** The secrets in an output's scripts and island data, or that an island has printed. A template may print one. */
export function findSecretsInOutput(build: Build, output: string, text: string, file: string): Problem[] {
  return secretsOf(build).flatMap((secret) => {
    const place = text.includes(secret.text) ? placeOf(secret, output, text) : undefined;
    return place ? [problem('secret-published', {file}, secret.name, place)] : [];
  });
}

function placeOf({text, isReadByClient}: Secret, output: string, html: string): string | undefined {
  if (SCRIPT_OUTPUT.test(output)) return 'this script';
  const script = [...scanTags(html)].find((tag) => tag.name === 'script' && tag.text.includes(text));
  if (script) return script.attributes.has('data-islands') ? "an island's data" : "one of the page's scripts";
  return isReadByClient ? "the page's HTML, and client code reads that variable" : undefined;
}

function secretsOf(build: Build): Secret[] {
  if (!secretsByBuild.has(build)) secretsByBuild.set(build, findSecrets(build));
  return secretsByBuild.get(build)!;
}

function findSecrets(build: Build): Secret[] {
  const variables = [process.env, ...readEnvFiles(build)].flatMap((env) => Object.entries(env));
  const published = variables.flatMap(([name, value]) => (isPublicVariable(name) && value ? [value] : []));
  return variables.flatMap(([name, value = '']) => {
    const text = isSecretVariable(name, value) ? searchableText(value) : '';
    return text.length >= SHORTEST && !published.includes(value) ? [{name, text}] : [];
  });
}

/** A plugin or a template may load these without putting them into this thread's environment. */
function readEnvFiles({root, compiler}: Build): NodeJS.Dict<string>[] {
  const mode = compiler.options.mode === 'development' ? 'development' : 'production';
  return ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`]
    .map((name) => path.join(root, name))
    .filter((file) => fs.statSync(file, {throwIfNoEntry: false})?.isFile())
    .map((file) => parseEnv(fs.readFileSync(file, 'utf8')));
}
