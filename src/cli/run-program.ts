import {spawnSync} from 'node:child_process';
import {fail} from '../shared/errors/index.js';

interface Run {
  folder: string;
  /** Shows only the program's errors. */
  isQuiet?: boolean;
  /** What to do if it fails. */
  advice: string;
}

/** Runs a package manager to its end. The words are this package's own, and never the user's. */
export function runProgram(words: string[], {folder, isQuiet, advice}: Run): void {
  const command = words.join(' ');
  // On Windows a package manager is a batch file, which only a shell can start.
  const {error, status, signal} = spawnSync(command, {
    cwd: folder,
    shell: true,
    stdio: ['inherit', isQuiet ? 'ignore' : 'inherit', 'inherit'],
  });
  if (error || status !== 0)
    fail(
      'command-failed',
      undefined,
      command,
      error?.message ?? `it ended with ${signal ?? `status ${status}`}.`,
      advice,
    );
}
