import path from 'node:path';
import type {Severity} from '../shared/errors/index.js';
import {splitPattern} from '../shared/globs.js';
import type {ImageOptions, MarkdownOptions, Options} from './options.js';
import {withPreset} from './presets.js';
import type {Conventions} from './presets.js';

/** A folder that is copied into the site. */
export interface PublicFolder {
  /** Relative to the root. */
  name: string;
  /** Globs of the files that are left out. */
  ignore?: string[];
  /** Only a convention names it, so it need not exist. */
  isOptional?: boolean;
}

/** What a tool that has written the bundler's config, as Rsbuild does, knows and the compiler does not show. */
export interface Tool {
  command: 'dev' | 'build';
  /** No program but this package's gets the stats. */
  isCommandLine: boolean;
  /** Whether the project has added anything that might read the bundler's assets. */
  hasReaders: boolean;
  /** The public folders that the project has named to the tool. */
  publicFolders: PublicFolder[];
  /** Set where the output folder is the build's own. It tells which files are to stay all the same. */
  keeps?: (file: string) => boolean;
  /** Where a framework's own config has been read: the site's base path, and what its feature is to know. */
  framework?: {base: string; settings: unknown; react?: Record<string, string>; remoteImages?: RegExp[]};
  /** What the project has said of its development server's overlay. */
  overlay?: boolean | {errors?: unknown; runtimeErrors?: unknown};
  /** Has its development server run this before it serves a file. */
  use(middleware: Middleware): void;
}

export type Middleware = (request: {url?: string}, response: unknown, next: () => void) => void;

type AsGiven =
  'pages' | 'filter' | 'filename' | 'data' | 'siteUrl' | 'transform' | 'preprocessor' | 'shard' | 'workers';
type Filled =
  | 'cleanUrls'
  | 'redirects'
  | 'integrations'
  | 'useClient'
  | 'drafts'
  | 'locales'
  | 'incremental'
  | 'sources'
  | 'handlebars'
  | 'timeout'
  | 'allow'
  | 'templateConfig';

interface Resolved
  extends
    Pick<Options, AsGiven>,
    Required<Pick<Options, Filled>>,
    Pick<Conventions, 'namesFiles' | 'htmlLayout' | 'omitsExtension'> {
  /** The bundler's `context`. */
  root: string;
  /** The fixed part of `pages`, where that is a folder or a glob. */
  pagesFolder?: string;
  /** The scheme and host of `siteUrl`. */
  origin?: string;
  publicFolders: PublicFolder[];
  /** The first of these files that exists holds the providers. One that the option names must exist. */
  providers: {files: string[]; isOptional: boolean};
  checkLinks?: {severity: Severity; ignore: RegExp[]};
  /** In these two, `isOptional` says that only the preset has asked for it, so a missing peer is no error. */
  markdown: MarkdownOptions & {isOptional: boolean};
  images?: Required<ImageOptions> & {isOptional: boolean};
  integrity?: Exclude<Options['integrity'], boolean | undefined>;
  csp?: Exclude<Options['csp'], boolean | undefined>;
  minify?: Exclude<Options['minify'], false | undefined>;
  tool?: Tool;
  /** For the `setup` hook of integrations alone. */
  options: Options;
}

/** The options as the rest of the package reads them. Every default and preset ends here. */
export type Config = Readonly<Resolved>;

export function resolveConfig(given: Options, root: string, tool?: Tool): Config {
  const {options, conventions} = withPreset(given);
  const {pages, filter, filename, data, siteUrl, transform, preprocessor, shard, workers} = options;
  const {publicDir, providers, checkLinks, images, integrity, csp, minify} = options;
  const pagesFolder = typeof pages === 'string' ? splitPattern(root, pages).folder : undefined;
  const publicFolder = publicDir ?? conventions.publicFolder;
  const providersFolder = pagesFolder ? path.dirname(pagesFolder) : root;
  const {level, ignore = []} = typeof checkLinks === 'object' ? checkLinks : {level: checkLinks};
  const {widths, formats, quality = 75, remote = []} = typeof images === 'object' ? images : {};

  return Object.freeze({
    root,
    pagesFolder,
    pages,
    filter,
    filename,
    data,
    siteUrl,
    transform,
    preprocessor,
    shard,
    workers,
    tool,
    options,
    origin: siteUrl && new URL(siteUrl).origin,
    cleanUrls: options.cleanUrls ?? false,
    redirects: options.redirects ?? {},
    integrations: options.integrations ?? [],
    useClient: options.useClient ?? true,
    drafts: options.drafts ?? 'hide',
    locales: options.locales ?? [],
    incremental: options.incremental ?? false,
    sources: options.sources ?? true,
    handlebars: options.handlebars ?? {},
    timeout: options.timeout ?? 30_000,
    allow: options.allow ?? [],
    templateConfig: options.templateConfig ?? ((config) => config),
    namesFiles: conventions.namesFiles,
    htmlLayout: conventions.htmlLayout,
    omitsExtension: conventions.omitsExtension,
    publicFolders: [
      ...(publicFolder ? [{name: publicFolder, isOptional: !publicDir}] : []),
      ...(tool?.publicFolders ?? []),
    ],
    providers:
      providers === undefined
        ? {
            files: conventions.providersFiles.map((name) => path.join(providersFolder, name)),
            isOptional: true,
          }
        : {files: providers ? [path.resolve(root, providers)] : [], isOptional: false},
    checkLinks: checkLinks ? {severity: level === 'error' ? 'error' : 'warning', ignore} : undefined,
    markdown: {...options.markdown, isOptional: given.markdown?.highlight === undefined},
    images: images
      ? {
          widths: widths?.length ? widths : [400, 800, 1200, 1600, 2000],
          formats: formats?.length ? formats : ['webp'],
          quality: Math.ceil(quality),
          remote: [...remote, ...(tool?.framework?.remoteImages ?? [])],
          isOptional: given.images === undefined,
        }
      : undefined,
    integrity: integrity === true ? 'sha384' : integrity || undefined,
    csp: csp === true ? {} : csp || undefined,
    minify: minify || undefined,
  } satisfies Config);
}
