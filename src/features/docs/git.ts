import {execFile} from 'node:child_process';
import path from 'node:path';
import {promisify} from 'node:util';

/** The date of each file's last commit, from one run of git. Outside a repository there are none. */
export async function commitDates(folder: string): Promise<Map<string, string>> {
  const git = async (...words: string[]): Promise<string> =>
    (await promisify(execFile)('git', words, {cwd: folder, maxBuffer: 2 ** 28})).stdout;
  const [shallow, log] = await Promise.all([
    git('rev-parse', '--is-shallow-repository'),
    git('log', '-z', '--no-show-signature', '--format=%x01%cI %P', '--name-only', '--relative', '--', '.'),
  ]).catch(() => ['', '']);

  const dates = new Map<string, string>();
  for (const commit of log.split('\x01').slice(1)) {
    const [header = '', ...names] = commit.split('\0');
    const [date = '', parent] = header.split(' ');
    // The oldest commit of a shallow clone seems to add every file, so its date says nothing of them.
    if (!parent && shallow.trim() === 'true') continue;
    for (const name of names) {
      const file = path.join(folder, name.replace(/^\n/, ''));
      if (!dates.has(file)) dates.set(file, date);
    }
  }
  return dates;
}
