// Next runs the app router on a copy of React of its own. So an app that lists React 18 may use what that lacks:
// async components, `use`, `cache`, and tags that move to the head.
import path from 'node:path';
import {hasPackage, resolveFromProject} from '../../../shared/packages.js';
import {isFile} from '../../../shared/paths.js';

const ENTRIES = [
  'react/index',
  'react/jsx-runtime',
  'react/jsx-dev-runtime',
  'react/compiler-runtime',
  'react-dom/index',
  'react-dom/client',
  'react-dom/server',
  'react-dom/server.node',
  'react-dom/server.browser',
];

export const NEXT_REACT = /[\\/]next[\\/]dist[\\/]compiled[\\/](react|react-dom|scheduler)[\\/]/;

export const hasOldReact = (root: string): boolean =>
  hasPackage(root, 'react') && !hasPackage(root, 'react', '19');

/** The files of that copy by request, where the app needs it and Next is installed. */
export function reactOfNext(root: string, isDev: boolean): Record<string, string> | undefined {
  if (!hasOldReact(root) || !hasPackage(root, 'next', '13.4')) return undefined;
  const folder = path.join(resolveFromProject(root, 'next/package.json'), '../dist/compiled');
  const names = [
    ...ENTRIES.map((name) => [name.replace('/index', ''), name]),
    // Next leaves this entry point out, but not its code.
    ['react-dom/static', `react-dom/cjs/react-dom-server.node.${isDev ? 'development' : 'production'}`],
  ];
  const files = names.map(([request, name]) => [request!, path.join(folder, `${name}.js`)] as const);
  return Object.fromEntries(files.filter(([, file]) => isFile(file)));
}
