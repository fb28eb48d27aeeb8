import type {Explanation} from './explanation.js';

const orElse = (nearest: string | undefined, advice: string): string =>
  nearest ? `Did you mean \`${nearest}\`?` : advice;

/** Problems with the command line and Rsbuild. */
export const cliProblems = {
  'unknown-name': (kind: string, given: string, nearest: string | undefined, all: string[]): Explanation => ({
    what: `There is no ${kind} \`${given}\`.`,
    fix: orElse(nearest, `Choose from ${all.join(', ')}.`),
  }),
  'bad-argument': (cause: string, usage: string): Explanation => ({
    what: cause,
    fix: `Write \`${usage}\`.`,
  }),
  'config-failed': (cause: string): Explanation => ({
    what: `The config cannot be used: ${cause}`,
    fix: "Correct it. Its default export holds the plugin's options, and Rsbuild's under `rsbuild`.",
  }),
  'unknown-option': (name: string, nearest: string | undefined): Explanation => ({
    what: `The config has an unknown option \`${name}\`.`,
    fix: orElse(nearest, "Remove it. If it is one of Rsbuild's, put it under `rsbuild`."),
  }),
  'restart-needed': (): Explanation => ({
    what: 'Before Node 22.18, an edit to a JavaScript module that site.config.ts imports may not take effect.',
    fix: 'Stop the server and start it again, or rename the module to end in `.ts`.',
  }),
  'pages-folder-missing': (folder: string, root: string, nearest: string | undefined): Explanation => ({
    what: `There is no folder ${folder} in ${root}.`,
    fix: nearest
      ? `Did you mean \`${nearest}\`? Rename that, or name it as \`pages\` in site.config.ts.`
      : 'Run this in the folder of a site, or start one with `jsx-page-loader create <folder>`.',
  }),
  'packages-missing': (names: string[], manager: string): Explanation => ({
    what: `The site needs ${names.join(' and ')}, which ${names.length > 1 ? 'are' : 'is'} not installed.`,
    fix: `Run \`${manager} add -D ${names.join(' ')}\`.`,
  }),
  'port-taken': (port: number): Explanation => ({
    what: `Port ${port} is in use.`,
    fix: 'Stop the program that has it, or choose another with `--port`.',
  }),
  'cannot-listen': (cause: string): Explanation => ({
    what: `The server cannot start: ${cause}`,
    fix: 'Give `--host` an address of this machine, and `--port` a number above 1023.',
  }),
  'nothing-built': (folder: string): Explanation => ({
    what: `There is no built site in ${folder}.`,
    fix: 'Run `jsx-page-loader build` first.',
  }),
  'files-exist': (files: string[]): Explanation => ({
    what: `The starter would replace ${files.join(', ')}, so nothing was written.`,
    fix: 'Name a new folder.',
  }),
  'command-failed': (command: string, cause: string, advice: string): Explanation => ({
    what: `\`${command}\` failed: ${cause}`,
    fix: advice,
  }),
};
