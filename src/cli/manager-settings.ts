// What a new site needs beside its package.json, for the package manager that installs it.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import {parse} from 'yaml';
import {displayPath} from '../shared/paths.js';

interface Settings {
  files: Record<string, string>;
  /** Fields of package.json. */
  fields?: {packageManager: string};
  installFlags?: string[];
}

/** pnpm has `packages`, and Yarn has `workspaces` in either form. */
interface Workspace {
  packages?: string[];
  workspaces?: string[] | {packages?: string[]};
}

const YARN_CONFIG = `# TypeScript 7 cannot find types under Plug'n'Play.
nodeLinker: node-modules
`;

/** A site that a workspace lists takes that workspace's settings. Any other is a project of its own. */
export function managerSettings(root: string, userAgent = ''): Settings {
  const [, name, version = ''] = /^(\w+)\/(\S+)/.exec(userAgent) ?? [];
  if (name === 'yarn' && !/^[01]\./.test(version)) {
    // In CI, Yarn refuses to write a lockfile.
    const installFlags = ['--no-immutable'];
    if (filesAbove(root, 'package.json').some((file) => lists(file, root))) return {files: {}, installFlags};
    // With no lockfile, Yarn takes the folder for a stray part of any project above it.
    const files = {'.yarnrc.yml': YARN_CONFIG, 'yarn.lock': ''};
    return {files, fields: {packageManager: `yarn@${version}`}, installFlags};
  }
  // pnpm 10 would install the workspace above, leave the site out, and report success.
  const [workspace] = name === 'pnpm' ? filesAbove(root, 'pnpm-workspace.yaml') : [];
  return {files: workspace && !lists(workspace, root) ? {'pnpm-workspace.yaml': 'packages: [.]\n'} : {}};
}

/** The files of one name in the folders above, the nearest first. */
function filesAbove(folder: string, name: string): string[] {
  const parent = path.dirname(folder);
  if (parent === folder) return [];
  const file = path.join(parent, name);
  return [...(fs.existsSync(file) ? [file] : []), ...filesAbove(parent, name)];
}

function lists(file: string, folder: string): boolean {
  // JSON is YAML. The package manager reports a file that is damaged.
  const content = parse(fs.readFileSync(file, 'utf8'), {logLevel: 'silent'}) as Workspace | null;
  const {packages, workspaces} = content ?? {};
  const patterns = packages ?? (Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? [];
  const name = displayPath(path.dirname(file), folder);
  const matches = (pattern: string): boolean => picomatch.isMatch(name, pattern.replace(/^!|\/$/g, ''));
  const matching = patterns.filter(matches);
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}
