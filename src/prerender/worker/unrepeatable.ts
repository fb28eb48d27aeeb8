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

export function recordUnrepeatable(): void {
  for (const [owner, names] of UNREPEATABLE)
    for (const name of names.split(' ')) intercept(owner, name, () => noteCall('unrepeatable:'));
}
