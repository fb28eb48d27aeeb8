import type {WriteStream} from 'node:tty';
import type {Rspack} from '@rsbuild/core';
import type {Integration} from '../config/integration.js';

const PAUSE = 80;

/** Keeps one line of a terminal saying what the build is doing. */
export function progress(terminal: WriteStream): Integration {
  let pages = 0;
  let shownAt = 0;
  // The cursor goes back to the start, so that whatever else is printed covers the line.
  const show = (text: string): void => void terminal.write(`\x1b[2K${text}\r`);
  return {
    name: 'progress',
    props: [],
    setup({compiler}) {
      const {hooks} = compiler as Rspack.Compiler;
      hooks.run.tap('jsx-page-loader', () => show('Compiling…'));
      hooks.done.tap({name: 'jsx-page-loader', stage: -100}, () => show(''));
    },
    inspect() {
      pages++;
      if (performance.now() - shownAt < PAUSE) return;
      shownAt = performance.now();
      show(`Rendering page ${pages}…`);
    },
    done: () => show('Writing…'),
  };
}
