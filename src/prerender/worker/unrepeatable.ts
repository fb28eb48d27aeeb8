// Notices when project code uses the network or a child process, which may answer otherwise the next time.
import childProcess from 'node:child_process';
import dns from 'node:dns';
import fs from 'node:fs';
import net from 'node:net';
import {intercept} from './intercept.js';
import {noteCall} from './reads.js';

const UNREPEATABLE: [owner: object, names: string][] = [
  [globalThis, 'fetch'],
  [net.Socket.prototype, 'connect write'],
  [dns, 'lookup resolve'],
  [dns.promises, 'lookup resolve'],
  [childProcess, 'spawnSync execSync execFileSync'],
  [childProcess.ChildProcess.prototype, 'spawn'],
  // Their results cannot be checked again as those of other reads can.
  [fs, 'glob globSync'],
  [fs.promises, 'glob'],
];

let hasHappened = false;

/** Whether another thread may run the same code again. */
export const wasRepeatable = (): boolean => !hasHappened;

export function noteRunOnce(): void {
  hasHappened = true;
}

export function noticeUnrepeatable(keepsOnDisk: boolean): void {
  const note = (): void => {
    noteRunOnce();
    // While watching, a page that fetches is still rendered only when its files change.
    if (keepsOnDisk) noteCall('unrepeatable:');
  };
  for (const [owner, names] of UNREPEATABLE)
    for (const name of names.split(' ')) intercept(owner, name, note);
}
