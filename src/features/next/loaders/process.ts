// Next gives the browser a `process`, on which some packages count. In the app's own code such a read is an error.
import {bridgeOf} from '../../../loader/bridge/index.js';
import type {Loader} from '../../../loader/bridge/index.js';
import {PACKAGE_FILE} from '../../../shared/paths.js';

/** Other packages see it too, and take it for granted that a `process` has these members. */
const PROCESS = `{env: {}, browser: true, title: 'browser', argv: [], version: '', versions: {}, cwd: () => '/', on() {}, once() {}, off() {}, emit() {}, nextTick: (run, ...args) => queueMicrotask(() => run(...args))}`;
const READS_PROCESS = /\bprocess\.(env\.(?!NODE_ENV|NEXT_PUBLIC_)|browser\b)/;
/** A statement before a directive would undo it. */
const DIRECTIVES = /^(#!.*\r?\n)?((\s|\/\/.*\r?\n|\/\*([^*]|\*(?!\/))*\*\/)*['"]use \w+['"];?)*/;

export function withProcess(loader: Loader, source: string): string {
  const needsIt =
    PACKAGE_FILE.test(loader.resourcePath) &&
    bridgeOf(loader)?.side === 'client' &&
    READS_PROCESS.test(source) &&
    !source.includes('typeof process');
  return needsIt ? source.replace(DIRECTIVES, `$&;globalThis.process ??= ${PROCESS};`) : source;
}
