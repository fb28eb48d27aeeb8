import fs from 'node:fs';
import path from 'node:path';
import {globSync} from 'tinyglobby';
import {fail} from '../shared/errors/index.js';
import {packageManager} from '../shared/errors/package-manager.js';
import {displayPath} from '../shared/paths.js';
import {managerSettings} from './manager-settings.js';
import {OWN_FOLDER, ownDependency, ownManifest, readManifest} from './own-package.js';
import {runProgram} from './run-program.js';

interface Request {
  folder: string;
  template: string;
  install: boolean;
}

export function create({folder, template, install}: Request): void {
  const root = path.resolve(folder);
  const manager = packageManager();
  const {
    files: settings,
    fields,
    installFlags = [],
  } = managerSettings(root, process.env.npm_config_user_agent);
  const files = starterFiles(template, path.basename(root), fields);
  for (const [name, content] of Object.entries(settings))
    if (!fs.existsSync(path.join(root, name))) files.set(name, content);
  const taken = new Set([...files.keys()].flatMap((name) => inTheWay(path.join(root, name))));
  if (taken.size)
    fail(
      'files-exist',
      undefined,
      Array.from(taken, (file) => displayPath(process.cwd(), file)),
    );

  for (const [name, content] of files) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), {recursive: true});
    fs.writeFileSync(file, content, {flag: 'wx'});
  }
  console.log(`Wrote the ${template} starter to ${folder}.`);
  if (install)
    runProgram([manager, 'install', ...installFlags], {
      folder: root,
      advice: `The files are written. Run \`${manager} install\` in ${folder} once the cause is mended.`,
    });

  const steps = [
    ...(root === process.cwd() ? [] : [`cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`]),
    ...(install ? [] : [`${manager} install`]),
    `${manager} run dev`,
  ];
  console.log(`\nTo see it:\n\n${steps.map((step) => `  ${step}\n`).join('')}`);
}

function starterFiles(template: string, folderName: string, fields?: object): Map<string, string | Buffer> {
  const files = new Map<string, string | Buffer>();
  const starter = path.join(OWN_FOLDER, 'starters', template);
  for (const name of globSync('**', {cwd: starter, dot: true, ignore: ['node_modules', 'dist']}).toSorted()) {
    // npm leaves a `.gitignore` out of a package.
    files.set(name === '_gitignore' ? '.gitignore' : name, fs.readFileSync(path.join(starter, name)));
  }

  const {range, tarball} = ownDependency();
  if (tarball) files.set(tarball.name, tarball.content);
  const manifest = readManifest(starter);
  manifest.name =
    folderName
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'site';
  manifest.dependencies![ownManifest().name] = range;
  return files.set('package.json', `${JSON.stringify({...manifest, ...fields}, undefined, 2)}\n`);
}

/** What keeps a file from being written: anything of its name, or a file where one of its folders must be. */
function inTheWay(file: string, isFolder = false): string[] {
  const parent = path.dirname(file);
  const above = parent === file ? [] : inTheWay(parent, true);
  if (above.length || !fs.lstatSync(file, {throwIfNoEntry: false})) return above;
  return isFolder && fs.statSync(file, {throwIfNoEntry: false})?.isDirectory() ? [] : [file];
}
