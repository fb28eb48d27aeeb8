import {fatal, warning} from './diagnostic.js';

const orElse = (nearest: string | undefined, advice: string): string =>
  nearest ? `Did you mean \`${nearest}\`?` : advice;

/** Problems with the command line and Rsbuild. */
export const cliProblems = {
  'unknown-name': fatal(
    'The command line has no such command, option or template',
    (kind: string, given: string, nearest: string | undefined, all: string[]) => ({
      what: `There is no ${kind} \`${given}\`.`,
      fix: orElse(nearest, `Choose from ${all.join(', ')}.`),
    }),
  ),
  'bad-argument': fatal(
    'A command lacks a value, or has one that it cannot use',
    (cause: string, usage: string) => ({
      what: cause,
      fix: `Write \`${usage}\`.`,
    }),
  ),
  'config-failed': fatal(
    '`site.config` throws, cannot be parsed, or gives an option a wrong value',
    (cause: string) => ({
      what: `The config cannot be used: ${cause}`,
      fix: "Correct it. Its default export holds the plugin's options, and Rsbuild's under `rsbuild`.",
    }),
  ),
  'unknown-option': fatal(
    '`site.config` has an option that does not exist',
    (name: string, nearest: string | undefined) => ({
      what: `The config has an unknown option \`${name}\`.`,
      fix: orElse(nearest, "Remove it. If it is one of Rsbuild's, put it under `rsbuild`."),
    }),
  ),
  'restart-needed': warning(
    'Under `dev` on Node before 22.18, a JavaScript module that `site.config.ts` imports has changed',
    () => ({
      what: 'Before Node 22.18, an edit to a JavaScript module that site.config.ts imports may not take effect.',
      fix: 'Stop the server and start it again, or rename the module to end in `.ts`.',
    }),
  ),
  'pages-folder-missing': fatal(
    '`dev` or `build` finds no pages folder',
    (folder: string, root: string, nearest: string | undefined) => ({
      what: `There is no folder ${folder} in ${root}.`,
      fix: nearest
        ? `Did you mean \`${nearest}\`? Rename that, or name it as \`pages\` in site.config.ts.`
        : 'Run this in the folder of a site, or start one with `jsx-page-loader create <folder>`.',
    }),
  ),
  'packages-missing': fatal(
    'Rsbuild, its React plugin or React is not installed',
    (names: string[], manager: string) => ({
      what: `The site needs ${names.join(' and ')}, which ${names.length > 1 ? 'are' : 'is'} not installed.`,
      fix: `Run \`${manager} add -D ${names.join(' ')}\`.`,
    }),
  ),
  'port-taken': fatal('The port that `--port` names is in use', (port: number) => ({
    what: `Port ${port} is in use.`,
    fix: 'Stop the program that has it, or choose another with `--port`.',
  })),
  'cannot-listen': fatal('A server cannot listen on its host or port', (cause: string) => ({
    what: `The server cannot start: ${cause}`,
    fix: 'Give `--host` an address of this machine, and `--port` a number above 1023.',
  })),
  'nothing-built': fatal('`preview` finds no built site', (folder: string) => ({
    what: `There is no built site in ${folder}.`,
    fix: 'Run `jsx-page-loader build` first.',
  })),
  'files-exist': fatal('`create` would replace a file', (files: string[]) => ({
    what: `The starter would replace ${files.join(', ')}, so nothing was written.`,
    fix: 'Name a new folder.',
  })),
  'command-failed': fatal(
    'The package manager that `create` ran has failed',
    (command: string, cause: string, advice: string) => ({
      what: `\`${command}\` failed: ${cause}`,
      fix: advice,
    }),
  ),
};
