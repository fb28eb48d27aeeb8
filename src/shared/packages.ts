import {createRequire} from 'node:module';
import path from 'node:path';
import {fail} from './errors/index.js';
import {ownFile} from './paths.js';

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

export function requirePeer(root: string, name: string, feature: string): unknown {
  let file: string;
  try {
    file = resolveFromProject(root, name);
  } catch {
    fail('peer-missing', undefined, name, feature);
  }
  return requireLazily(file);
}

/** The names under which the package may be installed, as a regular expression's source. */
export const PACKAGE_NAMES = '(?:jsx-page-loader|rentry-loader|(?:@nearmap/)?react-entry-loader)';
