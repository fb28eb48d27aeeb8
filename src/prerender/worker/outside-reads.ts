// Records what else may differ between two builds: the environment, the clock, and randomness.
import crypto from 'node:crypto';
import {shortHash} from '../../shared/hash.js';
import {intercept} from './intercept.js';
import {addFingerprinter, findCaller, isLoadingPackage, isRecording, noteCall} from './reads.js';

const RANDOM: [owner: object, names: string][] = [
  [Math, 'random'],
  [crypto, 'randomBytes randomInt randomUUID randomFill randomFillSync'],
  [Object.getPrototypeOf(globalThis.crypto) as object, 'getRandomValues randomUUID'],
];

/** React and the build itself read the clock and draw random numbers, with no effect on a page. */
function noteIfOwn(key: string): void {
  const caller = isRecording() ? findCaller() : undefined;
  if (caller) noteCall(key, caller);
}

export function recordOutsideReads(): void {
  const thisProcess = crypto.randomUUID();
  const now = new Date();
  const {env} = process;
  addFingerprinter('unrepeatable', () => thisProcess);
  addFingerprinter('day', () => `${now.toDateString()} ${now.getUTCDate()}`);
  // A cache may be uploaded, so it must not hold a secret.
  addFingerprinter('env', (name) =>
    shortHash(JSON.stringify(name ? [env[name]] : Object.keys(env).toSorted())),
  );

  // Many packages draw a number as they load, for a private key that reaches no page.
  const noteRandom = (): void => (isLoadingPackage() ? undefined : noteIfOwn('unrepeatable:'));
  for (const [owner, names] of RANDOM)
    for (const name of names.split(' ')) intercept(owner, name, noteRandom);

  intercept(Date, 'now', () => noteIfOwn('day:'));
  intercept(globalThis, 'Date', (args) => (args.length ? undefined : noteIfOwn('day:')));
  Date.prototype.constructor = Date;

  const noteName = (name: string | symbol): void => {
    if (typeof name === 'string' && name !== 'NODE_ENV') noteIfOwn(`env:${name}`);
  };
  process.env = new Proxy(env, {
    get: (target, name) => (noteName(name), target[name as string]),
    has: (target, name) => (noteName(name), name in target),
    set: (target, name, value) => Reflect.set(target, name, value),
    ownKeys: (target) => (noteName(''), Reflect.ownKeys(target)),
  });
}
