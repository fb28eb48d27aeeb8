import {fail} from '../shared/errors/index.js';
import {packageManager} from '../shared/errors/package-manager.js';
import {resolveFromProject} from '../shared/packages.js';

/** The main file of each package. One error names all that are missing. */
export function findPeers(root: string, names: string[]): string[] {
  const missing: string[] = [];
  const files = names.flatMap((name) => {
    try {
      return [resolveFromProject(root, name)];
    } catch {
      missing.push(name);
      return [];
    }
  });
  return missing.length ? fail('packages-missing', undefined, missing, packageManager()) : files;
}
