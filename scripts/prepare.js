// Builds `dist`. Bun installs a git dependency without its development tools, so nothing may be installed here.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);

/** Prints to standard error, since the command line may be running this. On Windows, npm needs a shell. */
const succeeds = (command, cwd) =>
  spawnSync(command, {cwd, shell: true, stdio: ['ignore', 2, 2]}).status === 0;

/** The tools go into a copy. Left beside `dist`, their React would be found before the site's. */
function buildInCopy() {
  console.error('This copy of jsx-page-loader is not built yet. Installing its tools and building it, once.');
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'jsx-page-loader-'));
  try {
    for (const name of fs.readdirSync(root))
      if (!['node_modules', 'dist', '.git'].includes(name))
        fs.cpSync(path.join(root, name), path.join(copy, name), {recursive: true, dereference: true});
    const install = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
    if (!succeeds(install, copy) || !succeeds('npm run build', copy)) {
      console.error(
        'The build needs Node, npm and the registry. Or install the tarball that `npm pack` makes.',
      );
      return false;
    }
    // An interrupted copy must not pass for a build.
    const [staged, dist] = [path.join(root, `.dist-${process.pid}`), path.join(root, 'dist')];
    fs.cpSync(path.join(copy, 'dist'), staged, {recursive: true});
    fs.rmSync(dist, {recursive: true, force: true});
    fs.renameSync(staged, dist);
    return true;
  } finally {
    fs.rmSync(copy, {recursive: true, force: true});
  }
}

const hasTools = fs.existsSync(path.join(root, 'node_modules/typescript'));
if (!(hasTools ? succeeds('npm run build', root) : buildInCopy())) process.exit(1);
