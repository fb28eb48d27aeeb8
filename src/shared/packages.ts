import fs from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {fail} from './errors/index.js';
import {isFile, ownFile} from './paths.js';

const requireOwn = createRequire(import.meta.url);

/** Loads a dependency at the moment its feature is first used. */
export function requireLazily(request: string): unknown {
  try {
    return requireOwn(request);
  } catch (error) {
    // An older Node resolves the imports of a required ES module without Yarn's loader.
    if (process.versions.pnp && (error as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND')
      fail('pnp-needs-newer-node', undefined, request, process.version);
    throw error;
  }
}

/** Finds a peer dependency: the project's own copy, or else the one beside this package. */
export function resolveFromProject(root: string, request: string): string {
  return createRequire(import.meta.url).resolve(request, {paths: [root, ownFile('')]});
}

/** The same, or nothing if it cannot be resolved. */
export function tryResolve(root: string, request: string): string | undefined {
  try {
    return resolveFromProject(root, request);
  } catch {
    return undefined;
  }
}

export const isReact = (request: string): boolean => /^react(-dom)?(\/|$)/.test(request);

/** The copy of React that code in a folder gets from Node, if any. */
export function reactSeenFrom(folder: string): string | undefined {
  try {
    return createRequire(path.join(folder, 'importer.js')).resolve('react');
  } catch {
    return undefined;
  }
}

/** The packages that mark a file as being for one side. They need not be installed. */
export const SERVER_ONLY = 'server-only';
export const CLIENT_ONLY = 'client-only';

export const isMarker = (request: string): boolean => request === SERVER_ONLY || request === CLIENT_ONLY;

/** The empty module that stands for one of those. */
export const markerFile = (name: string): string => ownFile(`loader/markers/${name}.js`);

/** That of the project's copy of a package, or else of the one beside this package. */
export function installedVersion(root: string, name: string): string | undefined {
  // A package may export only its main file. Yarn's Plug'n'Play has no folder to look in.
  for (const request of [`${name}/package.json`, name]) {
    try {
      return versionAbove(path.dirname(resolveFromProject(root, request)));
    } catch {
      continue;
    }
  }
  return undefined;
}

function versionAbove(folder: string): string {
  const file = path.join(folder, 'package.json');
  const {version} = (isFile(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {}) as {version?: string};
  return version ?? (path.dirname(folder) === folder ? '' : versionAbove(path.dirname(folder)));
}

/** Whether a package is installed, and not in a version before `oldest`. */
export function hasPackage(root: string, name: string, oldest = '0'): boolean {
  const version = installedVersion(root, name);
  if (version === undefined) return false;
  const [found, wanted] = [version, oldest].map((each) => each.split('.').map((part) => parseInt(part)));
  return (wanted!.map((part, index) => found![index]! - part).find(Boolean) ?? 0) >= 0;
}

/** A project may have an older one for its own use. A peer range that left it out would make npm refuse to install. */
const OLDEST_PEERS: Record<string, string> = {sharp: '0.34', shiki: '3'};

export const isTooOld = (root: string, name: string): boolean =>
  name in OLDEST_PEERS && hasPackage(root, name) && !hasPackage(root, name, OLDEST_PEERS[name]);

export function requirePeer(root: string, name: string, feature: string): unknown {
  if (isTooOld(root, name)) fail('peer-missing', undefined, `${name}@latest`, feature);
  return requireLazily(tryResolve(root, name) ?? fail('peer-missing', undefined, name, feature));
}

/** The names under which the package may be installed, as a regular expression's source. */
export const PACKAGE_NAMES = '(?:jsx-page-loader|rentry-loader|(?:@nearmap/)?react-entry-loader)';
