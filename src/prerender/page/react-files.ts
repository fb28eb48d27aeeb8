// Loads React: the project's, or the copy that a framework runs the app on.
import {createRequire, Module} from 'node:module';
import {requireLazily, requirePeer, resolveFromProject} from '../../shared/packages.js';
import {settings} from '../worker-settings.js';

export function loadReactFile(request: string): unknown {
  const file = settings.react?.[request];
  return file ? requireLazily(file) : requirePeer(settings.root, request, 'Rendering pages');
}

function ownFileOf(request: string): string | undefined {
  try {
    return resolveFromProject(settings.root, request);
  } catch {
    // An older React has fewer entry points.
    return undefined;
  }
}

// Templates and packages ask Node for the project's files. Both `require` and `import` look in this cache first.
for (const request of Object.keys(settings.react ?? {})) {
  const file = ownFileOf(request);
  if (!file) continue;
  const module = Object.assign(new Module(file), {filename: file, loaded: true});
  Object.defineProperty(module, 'exports', {get: () => loadReactFile(request)});
  createRequire(import.meta.url).cache[file] = module;
}
