// Loads React: the project's, or the copy that a framework runs the app on.
import {createRequire, Module} from 'node:module';
import {requireLazily, requirePeer, tryResolve} from '../../shared/packages.js';
import {settings} from '../worker-settings.js';

export function loadReactFile(request: string): unknown {
  const file = settings.react?.[request];
  return file ? requireLazily(file) : requirePeer(settings.root, request, 'Rendering pages');
}

// Templates and packages ask Node for the project's files. Both `require` and `import` look in this cache first.
for (const request of Object.keys(settings.react ?? {})) {
  const file = tryResolve(settings.root, request);
  // An older React has fewer entry points.
  if (!file) continue;
  const module = Object.assign(new Module(file), {filename: file, loaded: true});
  Object.defineProperty(module, 'exports', {get: () => loadReactFile(request)});
  createRequire(import.meta.url).cache[file] = module;
}
