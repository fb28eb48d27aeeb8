import fs from 'node:fs';
import path from 'node:path';

export const CHECKOUT = path.resolve(import.meta.dirname, '../..');
const NAME = 'jsx-page-loader';
const PNPM = 'pnpm@10';

/** Packs the built package into the project, and gives the name of the archive. */
export async function pack(project) {
  // npm 10 runs `prepare` in spite of --ignore-scripts, which would rebuild the `dist` that other tests read.
  const {scripts: _scripts, ...manifest} = JSON.parse(
    fs.readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8'),
  );
  project.write('packed/package.json', JSON.stringify(manifest));
  for (const name of manifest.files)
    fs.cpSync(path.join(CHECKOUT, name), project.path('packed', name), {recursive: true});
  await project.npm('pack', '--ignore-scripts', './packed');
  fs.rmSync(project.path('packed'), {recursive: true});
  return `${NAME}-${manifest.version}.tgz`;
}

/** Copies the test site, which then calls the package by `name`. */
export function copySite(project, name = NAME) {
  fs.cpSync(path.join(import.meta.dirname, 'site'), project.root, {recursive: true});
  for (const [file, text] of Object.entries(project.files('.')))
    if (text.includes(NAME)) project.write(file, text.replaceAll(NAME, name));
}

/** Makes the project a copy of the test site, with the packed package and a corner's versions installed. */
export async function installCorner(project, {alias = NAME, installer, packages}) {
  copySite(project, alias);
  const dependencies = {...packages, [alias]: `file:${await pack(project)}`};
  project.write('package.json', JSON.stringify({private: true, dependencies}));
  if (installer !== 'pnpm') return project.npm('install', '--ignore-scripts');
  // With nothing hoisted, a package finds only the dependencies that it declares.
  return project.npm(
    'exec',
    '--yes',
    '--',
    PNPM,
    'install',
    '--ignore-scripts',
    '--config.hoist=false',
    '--config.update-notifier=false',
  );
}
