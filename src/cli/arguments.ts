import {parseArgs} from 'node:util';
import {fail} from '../shared/errors/index.js';
import {nearest} from '../shared/nearest.js';

export interface Address {
  port?: number;
  /** `true` is every address of this machine. */
  host?: string | true;
}

export interface Site {
  /** A folder of Markdown to show with the docs theme. */
  docs?: string;
}

export type Command =
  | {name: 'help' | 'version'}
  | {name: 'create'; folder: string; template: string; install: boolean}
  | ({name: 'build'; shard?: string} & Site)
  | ({name: 'dev' | 'preview'} & Address & Site);

const TEMPLATES = ['minimal', 'blog', 'docs'];

const COMMANDS = {
  create: {
    usage: `<folder> [--template ${TEMPLATES.join('|')}] [--no-install]`,
    options: ['template', 'no-install'],
  },
  dev: {usage: '[--docs <folder>] [--port 3000] [--host [address]]', options: ['docs', 'port', 'host']},
  build: {usage: '[--docs <folder>] [--shard 2/8]', options: ['docs', 'shard']},
  preview: {usage: '[--docs <folder>] [--port 3000] [--host [address]]', options: ['docs', 'port', 'host']},
};

export const USAGE = `Usage: jsx-page-loader <command>

  create ${COMMANDS.create.usage}
      Writes a starter site and installs its packages.
  dev ${COMMANDS.dev.usage}
      Serves the site and updates it as you edit. Only this machine can reach it, unless you give --host.
  build ${COMMANDS.build.usage}
      Writes the site to dist, or one share of its pages.
  preview ${COMMANDS.preview.usage}
      Serves dist as a static host would.

  -h, --help     Prints this text.
  -v, --version  Prints the version.

Pages are in src/pages. Settings are optional, and go in site.config.ts.
With --docs, the Markdown of that folder is a documentation site.`;

export function parseCommand(words: string[]): Command {
  const [first = 'help', ...rest] = words;
  if (first === 'help' || words.some((word) => word === '--help' || word === '-h')) return {name: 'help'};
  if (words.some((word) => word === '--version' || word === '-v')) return {name: 'version'};
  if (first.startsWith('-') && nearest(first, ['--help', '--version']))
    choose('option', first, ['--help', '--version']);
  const name = choose('command', first, Object.keys(COMMANDS) as (keyof typeof COMMANDS)[]);
  const refuse = (cause: string): never =>
    fail('bad-argument', undefined, cause, `jsx-page-loader ${name} ${COMMANDS[name].usage}`);

  const {values, positionals} = readOptions(name, rest);
  const [folder, extra] = name === 'create' ? positionals : [undefined, ...positionals];
  if (extra !== undefined) refuse(`\`${name}\` has no use for \`${extra}\`.`);
  const text = (option: string): string | undefined => {
    const value = values.get(option);
    return value === true || value === '' ? refuse(`\`--${option}\` needs a value.`) : value;
  };

  if (name === 'create') {
    if (!folder) return refuse('`create` needs the name of a folder.');
    const template = choose('template', text('template') ?? 'minimal', TEMPLATES);
    return {name, folder, template, install: !values.has('no-install')};
  }
  if (name === 'build') {
    const shard = text('shard');
    const [index = 0, count = 0] = /^\d+\/\d+$/.test(shard ?? '') ? shard!.split('/').map(Number) : [];
    if (shard && !(index >= 1 && index <= count)) refuse(`\`${shard}\` is not one share of several.`);
    return {name, docs: text('docs'), shard: shard && `${index}/${count}`};
  }
  const port = text('port');
  if (port && !(/^\d+$/.test(port) && Number(port) < 2 ** 16))
    refuse(`A port is a number up to 65535, which \`${port}\` is not.`);
  return {
    name,
    docs: text('docs'),
    port: port ? Number(port) : undefined,
    host: values.get('host') === true || text('host'),
  };
}

/** An option that is given without a value is `true`. */
function readOptions(
  name: keyof typeof COMMANDS,
  words: string[],
): {values: Map<string, string | true>; positionals: string[]} {
  const known = COMMANDS[name].options.map((option) => `--${option}`);
  // Told of no options, the parser takes none's value from the next word, which may be another option.
  const {tokens} = parseArgs({args: words, strict: false, tokens: true});
  const values = new Map<string, string | true>();
  const positionals: string[] = [];
  let waiting: string | undefined;
  for (const token of tokens) {
    if (token.kind === 'option') {
      choose(`\`${name}\` option`, token.rawName, known);
      values.set(token.name, token.value ?? true);
    } else if (token.kind === 'positional') {
      if (waiting) values.set(waiting, token.value);
      else positionals.push(token.value);
    }
    const takesValue = token.kind === 'option' && token.value === undefined && !token.name.startsWith('no-');
    waiting = takesValue ? token.name : undefined;
  }
  return {values, positionals};
}

function choose<Name extends string>(kind: string, given: string, names: Name[]): Name {
  return (
    names.find((name) => name === given) ??
    fail('unknown-name', undefined, kind, given, nearest(given, names), names)
  );
}
