import fs from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import type * as Rsbuild from '@rsbuild/core';
import type {Integration} from '../config/integration.js';
import {DEFAULT_PAGES} from '../rsbuild/defaults.js';
import {detectPreset, frameworkOf} from '../rsbuild/framework.js';
import {pluginPages} from '../rsbuild/index.js';
import {findPeers} from '../rsbuild/peers.js';
import {fail} from '../shared/errors/index.js';
import {nearest} from '../shared/nearest.js';
import {displayPath} from '../shared/paths.js';
import {CONFIG_FILES, loadConfig, warnIfKept} from './load-config.js';

const PEERS = ['@rsbuild/core', '@rsbuild/plugin-react', 'react', 'react-dom'];

/** What a command adds to the site's config. */
interface Additions {
  shard?: string;
  docs?: string;
  integrations?: Integration[];
  /** The site's config wins over these. */
  defaults?: Rsbuild.RsbuildConfig;
  /** These win over it. */
  server?: Rsbuild.ServerConfig;
  restart?: () => Promise<boolean>;
}

/** Takes the last `.env` out of the environment, where it would win over the edited file. */
let forgetEnv: (() => void) | undefined;

/** Sets Rsbuild up for the site in the current folder. */
export async function openSite(
  command: 'dev' | 'build' | 'preview',
  {shard, docs, integrations = [], defaults, server, restart}: Additions,
): Promise<Rsbuild.RsbuildInstance> {
  const root = process.cwd();
  const mode = command === 'dev' ? 'development' : 'production';
  process.env.NODE_ENV = mode;
  const [core] = findPeers(root, PEERS);
  const rsbuild = (await import(pathToFileURL(core!).href)) as typeof Rsbuild;

  forgetEnv?.();
  const env = rsbuild.loadEnv({cwd: root, mode});
  forgetEnv = env.cleanup;
  const {config, files} = await loadConfig(rsbuild, root, command, docs);
  const {rsbuild: own, ...options} = config;
  const folder = path.resolve(own?.root ?? root);
  const preset = options.preset ?? (options.pages ? undefined : detectPreset(folder));
  const pages = options.pages ?? (frameworkOf(preset) ? undefined : DEFAULT_PAGES);
  if (command !== 'preview' && typeof pages === 'string') checkFolder(folder, pages);

  const plugin = pluginPages({
    ...options,
    pages,
    ...(preset && {preset}),
    ...(shard && {shard}),
    integrations: [...(options.integrations ?? []), ...integrations],
  });
  const envFiles = ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`];
  const watched = [...files, ...[...CONFIG_FILES, ...envFiles].map((name) => path.join(root, name))];
  const common: Rsbuild.RsbuildConfig = {
    mode,
    source: {define: env.publicVars},
    // Beside a docs folder, `dist` may hold the build of the library that it describes.
    ...(docs !== undefined && {output: {cleanDistPath: false}}),
    dev: {watchFiles: {type: 'restart', paths: [...new Set(watched)]}},
  };
  return rsbuild.createRsbuild({
    cwd: root,
    callerName: 'jsx-page-loader',
    restart:
      restart &&
      (({filePath}) => {
        warnIfKept(files, filePath);
        return restart();
      }),
    config: rsbuild.mergeRsbuildConfig(common, defaults, own, {server, plugins: [plugin, onlyNamedEntries]}),
  });
}

/** Rsbuild takes a `src/index.ts` for an app, whose page would clash with the site's first. */
const onlyNamedEntries: Rsbuild.RsbuildPlugin = {
  name: 'jsx-page-loader:entries',
  setup(api) {
    api.modifyEnvironmentConfig((config, {name}) => {
      const {source, environments} = api.getRsbuildConfig();
      if (!source?.entry && !environments?.[name]?.source?.entry) config.source.entry = {};
    });
  },
};

/** The plugin would report a missing folder too, but under `dev` it would then wait for one. */
function checkFolder(root: string, pages: string): void {
  const folder = path.resolve(root, pages);
  if (/[*?{[(]/.test(pages) || fs.existsSync(folder)) return;
  const foldersIn = (parent: string): string[] =>
    (fs.existsSync(parent) ? fs.readdirSync(parent, {withFileTypes: true}) : [])
      .filter((entry) => entry.isDirectory())
      .map(({name}) => displayPath(root, path.join(parent, name)));
  const wanted = displayPath(root, folder);
  const others = [...foldersIn(path.dirname(folder)), ...foldersIn(root)];
  const likely = others.find((other) => other === path.basename(folder)) ?? nearest(wanted, others);
  fail('pages-folder-missing', undefined, wanted, root, likely);
}
