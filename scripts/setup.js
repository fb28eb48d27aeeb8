// Readies a checkout for the tests and examples. It imports only Node's own modules, as nothing may be installed.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const {dependencies, devDependencies} = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const isInstalled = Object.keys({...dependencies, ...devDependencies}).every((name) =>
  fs.existsSync(path.join(root, 'node_modules', name)),
);

for (const command of [
  ...(isInstalled ? [] : ['npm ci --include=dev --no-audit --no-fund']),
  'npm run build',
]) {
  // On Windows, npm is a batch file, which needs a shell.
  const {status} = spawnSync(command, {cwd: root, shell: true, stdio: 'inherit'});
  if (status !== 0) process.exit(status ?? 1);
}
