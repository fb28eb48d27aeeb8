import {parseCommand, USAGE} from './arguments.js';
import type {Command} from './arguments.js';
import {ownManifest} from './own-package.js';
import {printFailure} from './print-failure.js';

/** Runs a command line. Each command loads only its own code. */
export async function main(words: string[]): Promise<void> {
  try {
    await run(parseCommand(words));
  } catch (error) {
    printFailure(error);
    // A server that half started would keep the process alive. The callback waits for a pipe to drain.
    process.stderr.write('', () => process.exit(1));
  }
}

async function run(command: Command): Promise<void> {
  switch (command.name) {
    case 'help':
      return console.log(USAGE);
    case 'version':
      return console.log(ownManifest().version);
    case 'create':
      return (await import('./create.js')).create(command);
    case 'build':
      return (await import('./build.js')).build(command);
    case 'dev':
      return (await import('./servers.js')).dev(command);
    case 'preview':
      return (await import('./servers.js')).preview(command);
  }
}
