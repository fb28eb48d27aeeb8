// Records what project code reads, so that a cache knows which outputs a change affects.
import {fileURLToPath} from 'node:url';
import {addReads, splitKey} from '../../cache/reads.js';
import {ownFile, PACKAGE_FILE} from '../../shared/paths.js';
import {fileOfModuleUrl} from '../protocol.js';
import type {ReadSite, Trace} from '../protocol.js';
import {settings} from '../worker-settings.js';

const REACT_FILE = /[\\/]node_modules[\\/](react|react-dom|scheduler)[\\/]/;
const OWN_FOLDER = /[^\\/]+[\\/][^\\/]+[\\/]?$/.exec(ownFile(''))![0].replaceAll('\\', '/');

const fingerprinters = new Map<string, (subject: string) => string>();
let current: Trace | undefined;
let isLoading = false;

export const isRecording = (): boolean => current !== undefined;

/** Whether a package is being loaded, with no template at work. */
export const isLoadingPackage = (): boolean => isLoading;

export function addFingerprinter(kind: string, fingerprinter: (subject: string) => string): void {
  fingerprinters.set(kind, fingerprinter);
}

/** Empty for a kind that only the main thread can answer. */
export function fingerprint(key: string): string {
  const [kind, subject] = splitKey(key);
  try {
    return unrecorded(() => fingerprinters.get(kind)?.(subject) ?? '');
  } catch {
    return 'missing';
  }
}

export function unrecorded<T>(action: () => T): T {
  const outer = current;
  current = undefined;
  try {
    return action();
  } finally {
    current = outer;
  }
}

/** Notes a read whose result goes into the current output alone. */
export function noteRead(key: string): void {
  if (current && !current.reads.has(key)) current.reads.set(key, fingerprint(key));
}

/** Notes a read whose result goes to project code, which may keep it. */
export function noteCall(key: string, caller = current && findCaller()): void {
  noteRead(key);
  if (caller) current?.sites.push({key, ...caller});
}

/** Notes again what an earlier action read, for code that now gets its result. */
export function noteTrace({reads}: Trace, caller?: Caller): void {
  if (!current) return;
  addReads(current.reads, reads);
  if (caller) for (const key of reads.keys()) current.sites.push({key, ...caller});
}

export const emptyTrace = (): Trace => ({reads: new Map(), sites: []});

/** Runs `action`, and fills `trace` with what it reads, whether or not it fails. */
export async function recording<T>(trace: Trace, action: () => T | Promise<T>): Promise<T> {
  const outer = current;
  current = settings.keeps === 'never' ? undefined : trace;
  try {
    return await action();
  } finally {
    current = outer;
  }
}

/** As `recording`, for an action that loads a package. */
export async function recordingLoad<T>(trace: Trace, action: () => Promise<T>): Promise<T> {
  isLoading = true;
  try {
    return await recording(trace, action);
  } finally {
    isLoading = false;
  }
}

type Caller = Omit<ReadSite, 'key'>;

/** The project code on the stack, or the package that is loading. There is none if React or the build itself is at work. */
export function findCaller(): Caller | undefined {
  const frames = unrecorded(callStack);
  const places = frames.map((frame) => frame.getScriptNameOrSourceURL() ?? '');
  const files = places.map(fileOfModuleUrl);
  const depth = files.findIndex(Boolean);
  if (depth < 0 && !isLoading) return undefined;
  const through = places
    .slice(0, depth < 0 ? undefined : depth)
    .find((place) => PACKAGE_FILE.test(place) && !place.replaceAll('\\', '/').includes(OWN_FOLDER));
  if (through ? REACT_FILE.test(through) : depth < 0) return undefined;
  // A module's top level starts on its first line, also where the bundler has wrapped it to await its imports.
  const isTopLevel = (frame: NodeJS.CallSite): boolean => (frame.getEnclosingLineNumber() ?? 1) <= 1;
  const evaluating = files.filter((file, index) => file && isTopLevel(frames[index]!)) as string[];
  const callers = [...new Set(files.filter((file) => file !== undefined))];
  return {
    reader: callers[0] ?? '',
    callers,
    evaluating,
    through: through?.startsWith('file:') ? fileURLToPath(through) : through,
  };
}

function callStack(): NodeJS.CallSite[] {
  const usual: unknown = Reflect.get(Error, 'prepareStackTrace');
  Error.prepareStackTrace = (_, frames) => frames;
  try {
    return new Error().stack as unknown as NodeJS.CallSite[];
  } finally {
    Reflect.set(Error, 'prepareStackTrace', usual);
  }
}
