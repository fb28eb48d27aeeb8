// Notes which of the templates' files start with `'use client'`. It runs first, before a compiler can move that.
import type {Options} from '../config/options.js';
import {callOption} from '../shared/call-option.js';
import {PACKAGE_FILE} from '../shared/paths.js';
import {addFacts, bridgeOf} from './bridge/index.js';
import type {Loader} from './bridge/index.js';

/** A comment, a `#!` line or a directive, with the space before it. */
const PROLOGUE = /\s*(?:(?:\/\/|#!).*|\/\*[^]*?\*\/|(['"])(.*?)\1\s*;?)/gy;

/** Whether `useClient` takes in this file of a package. */
export function takesPackage(useClient: Options['useClient'], file: string): boolean {
  if (typeof useClient !== 'function') return Boolean(useClient);
  return callOption('useClient', () => useClient(file.replaceAll('\\', '/')));
}

export function startsWithDirective(source: string): boolean {
  return (
    source.includes('use client') && [...source.matchAll(PROLOGUE)].some((match) => match[2] === 'use client')
  );
}

export default function useClientLoader(this: Loader, source: string, map?: string): void {
  const file = this.resourcePath;
  const isTaken = (): boolean =>
    !PACKAGE_FILE.test(file) || takesPackage(bridgeOf(this)?.config.useClient, file);
  if (startsWithDirective(source) && isTaken()) addFacts(this, {isClientFile: true});
  this.callback(null, source, map);
}
