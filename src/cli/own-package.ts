// How a new site can depend on this package, wherever this copy came from.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {shortHash} from '../shared/hash.js';
import {packageManager} from '../shared/errors/package-manager.js';
import {ownFile} from '../shared/paths.js';
import {runProgram} from './run-program.js';

interface Manifest {
  name: string;
  version: string;
  files?: string[];
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export const OWN_FOLDER = path.resolve(ownFile('..'));

const FROM_REGISTRY = /^[\w^~*<>=. |+-]+(?<!\.tgz)$/;

/** pnpm and Bun may be installed without npm. Yarn packs only a project that it has installed. */
const PACK_COMMANDS: Record<string, string[]> = {pnpm: ['pnpm', 'pack'], bun: ['bun', 'pm', 'pack']};

export function readManifest(folder: string): Manifest {
  return JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as Manifest;
}

export function ownManifest(): Manifest {
  return readManifest(OWN_FOLDER);
}

/**
 * What a site's package.json should ask for. A copy that no registry has travels with the site as a tarball. A path
 * would mean nothing where the site is deployed, a link to a clone would bring in the clone's own React, and a git
 * URL would have each install build the package, which takes minutes and needs leave to run its scripts.
 */
export function ownDependency(): {range: string; tarball?: {name: string; content: Buffer}} {
  const {name, version} = ownManifest();
  const asked = askedRange(name) ?? '';
  if (FROM_REGISTRY.test(asked)) return {range: `^${version}`};
  const content = pack();
  // Yarn 1 caches a tarball by this path, and would give a second site the first one's copy.
  const file = `vendor/${name}-${version}-${shortHash(content)}.tgz`;
  return {range: `file:${file}`, tarball: {name: file, content}};
}

/** What the project that installed this copy asked for. `npx`, `dlx` and `bunx` make such a project too. */
function askedRange(name: string): string | undefined {
  const [project, ...below] = OWN_FOLDER.split(/[\\/](?:node_modules|\.yarn)[\\/]/);
  if (!below.length || !fs.existsSync(path.join(project!, 'package.json'))) return undefined;
  const {dependencies, devDependencies} = readManifest(project!);
  return dependencies?.[name] ?? devDependencies?.[name];
}

function pack(): Buffer {
  // npm 10 runs `prepare` whatever it is told, so it packs a copy that has no scripts.
  const {scripts: _scripts, devDependencies: _tools, ...manifest} = ownManifest();
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'jsx-page-loader-'));
  try {
    for (const name of [...(manifest.files ?? []), 'README.md', 'LICENSE']) {
      const source = path.join(OWN_FOLDER, name);
      if (fs.existsSync(source)) fs.cpSync(source, path.join(copy, name), {recursive: true});
    }
    fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify(manifest, undefined, 2));
    const command = PACK_COMMANDS[packageManager()] ?? ['npm', 'pack', '--loglevel=error'];
    runProgram(command, {
      folder: copy,
      isQuiet: true,
      advice: `It packs this copy of jsx-page-loader for the new site, so ${command[0]} must be installed.`,
    });
    return fs.readFileSync(path.join(copy, `${manifest.name}-${manifest.version}.tgz`));
  } finally {
    fs.rmSync(copy, {recursive: true, force: true});
  }
}
