// Run in a site's folder. Builds it with Hugo, and writes Hugo's CPU time alone to file descriptor 3.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import {HUGO} from './paths.js';

const TICKS_PER_SECOND = 100;

execFileSync(HUGO, ['build', '--quiet'], {stdio: 'inherit'});
const stat = fs.readFileSync('/proc/self/stat', 'utf8');
const [user, system] = stat
  .slice(stat.lastIndexOf(')') + 2)
  .split(' ')
  .slice(13, 15)
  .map(Number);
fs.writeSync(3, JSON.stringify({cpu: (user + system) / TICKS_PER_SECOND}));
