import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {shortHash} from '../shared/hash.js';

const RETRY_AFTER = 50;
/** A lock is given its process id at once, so one that is still empty after this long was left by a crash. */
const EMPTY_FOR = 5000;

/** Waits until no other build of this machine is writing to a folder. It gives the function that lets the next in. */
export async function lockFolder(folder: string): Promise<() => void> {
  const file = path.join(os.tmpdir(), `jsx-page-loader-${shortHash(`${process.getuid?.()} ${folder}`)}.lock`);
  for (;;) {
    try {
      fs.writeFileSync(file, String(process.pid), {flag: 'wx'});
      return () => fs.rmSync(file, {force: true});
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    if (isAbandoned(file)) fs.rmSync(file, {force: true});
    else await sleep(RETRY_AFTER);
  }
}

function isAbandoned(file: string): boolean {
  try {
    const owner = Number(fs.readFileSync(file, 'utf8'));
    if (!owner) return Date.now() - fs.statSync(file).mtimeMs > EMPTY_FOR;
    // Signal 0 only asks whether the process is there.
    return !process.kill(owner, 0);
  } catch (error) {
    // With EPERM the id has passed to another user's process.
    return (error as NodeJS.ErrnoException).code !== 'ENOENT';
  }
}
