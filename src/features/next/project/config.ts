// Reads `next.config`. A key is used, or cannot change the site, or is reported.
import path from 'node:path';
import type {ConsoleType} from '@rsbuild/core';
import type {FrameworkProject} from '../../../core/framework.js';
import {fail, messageOf, problem} from '../../../shared/errors/index.js';
import type {Problem} from '../../../shared/errors/index.js';
import {readBundlerConfig} from './bundler-config.js';
import type {BundlerConfig, BundlerSettings} from './bundler-config.js';
import type {SassOptions} from './sass.js';

export const CONFIG_FILES = ['js', 'mjs', 'ts', 'mts', 'cjs'].map((type) => `next.config.${type}`);

export interface NextConfig {
  basePath: string;
  trailingSlash: boolean;
  assetPrefix: string;
  distDir: string;
  env: Record<string, string>;
  pageExtensions: string[];
  tsconfigPath: string;
  remoteImages: RegExp[];
  /** The file of the app's loader for `next/image`. */
  imageLoader?: string;
  sassOptions: SassOptions;
  hasSourceMaps: boolean;
  removeConsole: false | ConsoleType[];
  bundler: BundlerConfig;
  problems: Problem[];
}

interface RemotePattern {
  protocol?: string;
  hostname: string;
  port?: string;
  pathname?: string;
  search?: string;
}

interface Given
  extends
    BundlerSettings,
    Partial<
      Pick<NextConfig, 'basePath' | 'trailingSlash' | 'assetPrefix' | 'distDir' | 'env' | 'pageExtensions'>
    > {
  output?: string;
  images?: {remotePatterns?: RemotePattern[]; domains?: string[]; loader?: string; loaderFile?: string};
  sassOptions?: SassOptions;
  productionBrowserSourceMaps?: boolean;
  compiler?: {removeConsole?: boolean | {exclude?: string[]}};
  typescript?: {tsconfigPath?: string};
}

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Those that are read, and those about Next's own server, checks, caches and speed. */
const ACCEPTED = new Set(
  words(`basePath trailingSlash assetPrefix distDir env pageExtensions webpack typescript eslint
  reactStrictMode poweredByHeader compress generateEtags devIndicators logging onDemandEntries httpAgentOptions
  allowedDevOrigins transpilePackages serverExternalPackages bundlePagesRouterDependencies swcMinify optimizeFonts
  productionBrowserSourceMaps generateBuildId cleanDistDir staticPageGenerationTimeout typedRoutes reactCompiler
  outputFileTracing outputFileTracingRoot outputFileTracingIncludes outputFileTracingExcludes agentRules
  skipTrailingSlashRedirect htmlLimitedBots expireTime cacheMaxMemorySize modularizeImports
  images.remotePatterns images.domains images.unoptimized images.formats images.qualities images.deviceSizes
  images.imageSizes images.minimumCacheTTL images.localPatterns images.dangerouslyAllowSVG
  images.contentSecurityPolicy images.contentDispositionType
  cacheComponents partialPrefetching cacheLife experimental.useCache
  turbopack.root turbopack.rules turbopack.resolveAlias
  compiler.removeConsole sassOptions images.loaderFile
  experimental.serverActions experimental.missingSuspenseWithCSRBailout experimental.externalDir
  experimental.outputFileTracingRoot experimental.outputFileTracingIncludes experimental.outputFileTracingExcludes
  experimental.appDir experimental.mdxRs experimental.typedRoutes experimental.typedEnv experimental.cpus
  experimental.optimizePackageImports experimental.optimizeCss experimental.scrollRestoration
  experimental.serverComponentsExternalPackages experimental.workerThreads experimental.webpackBuildWorker
  experimental.webpackMemoryOptimizations experimental.parallelServerCompiles experimental.reactCompiler
  experimental.parallelServerBuildTraces experimental.turbopackFileSystemCacheForDev experimental.inlineCss
  experimental.turbopackFileSystemCacheForBuild experimental.staleTimes experimental.esmExternals`),
);
const GROUPS = new Set(words('images compiler experimental turbopack'));
const CONSOLE = words(
  'log info debug warn error table group groupEnd trace dir time timeEnd',
) as ConsoleType[];

export async function readConfig(project: FrameworkProject, file: string | undefined): Promise<NextConfig> {
  let given: Given = {};
  try {
    const exported = file ? await project.load(file) : {};
    const phase = project.isDev ? 'phase-development-server' : 'phase-production-build';
    given = ((typeof exported === 'function' ? await exported(phase, {defaultConfig: {}}) : exported) ??
      {}) as Given;
  } catch (error) {
    fail(
      'next-invalid',
      {file},
      `Next's config cannot be loaded: ${messageOf(error).split('\n')[0]}`,
      'Correct it, or install what it imports.',
    );
  }
  const {basePath = '', images, distDir = '.next'} = given;
  if (!/^(\/.*[^/])?$/.test(basePath))
    fail(
      'next-invalid',
      {file, text: 'basePath'},
      `\`basePath\` is ${JSON.stringify(basePath)}.`,
      'Start it with a slash, and end it with none.',
    );

  const bundler = await readBundlerConfig(given, project);
  const refused = [...refusedKeys(given), ...bundler.refused];
  const patterns = [
    ...(images?.remotePatterns ?? []),
    ...(images?.domains ?? []).map((hostname) => ({hostname})),
  ];
  const removed = given.compiler?.removeConsole ?? false;
  const env = Object.entries(given.env ?? {}).filter(([, value]) => value !== undefined);
  return {
    basePath,
    trailingSlash: given.trailingSlash ?? false,
    assetPrefix: given.assetPrefix ?? '',
    distDir: distDir === '.next' ? 'out' : distDir,
    env: Object.fromEntries(env),
    pageExtensions: given.pageExtensions ?? ['tsx', 'ts', 'jsx', 'js'],
    tsconfigPath: given.typescript?.tsconfigPath ?? 'tsconfig.json',
    remoteImages: patterns.map(remoteRegExp),
    imageLoader: images?.loaderFile ? path.join(project.root, images.loaderFile) : undefined,
    sassOptions: given.sassOptions ?? {},
    hasSourceMaps: given.productionBrowserSourceMaps ?? false,
    removeConsole: removed && CONSOLE.filter((name) => removed === true || !removed.exclude?.includes(name)),
    bundler,
    problems: refused.map((key) => problem('next-config', {file, text: key.split('.').at(-1)}, key)),
  };
}

export function refusedKeys(given: object): string[] {
  const settings = Object.entries(given).flatMap(([key, value]: [string, unknown]): [string, unknown][] =>
    GROUPS.has(key)
      ? Object.entries(value ?? {}).map(([name, inner]) => [`${key}.${name}`, inner])
      : [[key, value]],
  );
  const isDefault = (key: string, value: unknown): boolean =>
    !value ||
    (key === 'output' && value === 'export') ||
    (key === 'images.loader' && (value === 'default' || value === 'custom'));
  return settings.filter(([key, value]) => !ACCEPTED.has(key) && !isDefault(key, value)).map(([key]) => key);
}

const literal = (text: string): string => text.replace(/[^\w/]/g, '\\$&');

/** A `URL` is a pattern too. In a host, `*` is one label and `**` any number. */
export function remoteRegExp({protocol, hostname, port, pathname = '/**', search}: RemotePattern): RegExp {
  const glob = (text: string, any: string, one: string): string =>
    text
      .split(/(\*\*?)/)
      .map((part) => ({'**': any, '*': one})[part] ?? literal(part))
      .join('');
  const scheme = protocol ? literal(protocol.replace(/:$/, '')) : 'https?';
  const host =
    glob(hostname, '[\\w.-]+', '[\\w-]+') + (port === undefined ? '(:\\d+)?' : port && `:${literal(port)}`);
  const rest = glob(pathname, '[^?#]*', '[^/?#]*') + (search === undefined ? '(\\?.*)?' : literal(search));
  return new RegExp(`^${scheme}://${host}${rest}$`);
}
