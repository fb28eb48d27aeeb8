// Node loads most packages itself, so no loader sees their `'use client'`. This reads their files for it.
import fs from 'node:fs';
import {isBuiltin} from 'node:module';
import path from 'node:path';
import type {Compiler} from 'webpack';
import type {Config} from '../../config/config.js';
import {startsWithDirective, takesPackage} from '../../loader/use-client-loader.js';
import {memoize} from '../../shared/memoize.js';
import {isReact, SERVER_ONLY} from '../../shared/packages.js';
import {fileOf, isFile, requestFor} from '../../shared/paths.js';
import type {TemplateGraph} from './graph.js';

/**
 * `client`: it leads to a `'use client'` file, and the browser can load all of it.
 * `server`: it imports `server-only`, or has server code beside client code. Only the bundler can tell its files apart.
 */
type PackageKind = 'plain' | 'client' | 'server';

interface Script {
  isClient: boolean;
  isServer: boolean;
  requests: string[];
}

const REQUEST = /\b(?:from\s*|import\s*|require\(\s*)['"]([^'"\s]+)['"]/g;
const ASYNC_COMPONENT = /\basync function [A-Z][a-z]{2}|\b(?:const|let|var) [A-Z][a-z]{2}\w* = async\b/;
const JAVASCRIPT = /\.[cm]?js$/;

const folderOf = (file: string): string =>
  /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+[\\/]/.exec(file)?.[0] ?? '';

const textOf = (file: string): string => (isFile(file) ? fs.readFileSync(file, 'utf8') : '');

export class ClientPackages {
  readonly #useClient: Config['useClient'];
  readonly #root: string;
  /** Set once the compiler exists, which is after its externals do. */
  compiler?: Compiler;

  constructor(root: string, {useClient}: Config) {
    this.#root = root;
    this.#useClient = useClient;
  }

  /** `entry` is a package's file as the bundler resolves it. What Node loads may have lost the directive. */
  readonly kindOf = memoize(async (entry: string): Promise<PackageKind> => {
    if (!JAVASCRIPT.test(entry)) return 'plain';
    const own = folderOf(entry);
    const files = new Set([entry]);
    let [hasClient, hasServer] = [false, false];
    for (const file of files) {
      const isOwn = file.startsWith(own);
      if (hasClient && !isOwn) continue;
      const {isClient, isServer, requests} = this.#read(file);
      hasClient ||= isClient;
      if (isClient) continue;
      // In Node that package throws.
      if (requests.includes(SERVER_ONLY)) return 'server';
      hasServer ||= isOwn && isServer;
      for (const request of requests) {
        const found = await this.#follow(file, request);
        if (found && JAVASCRIPT.test(found)) files.add(found);
      }
    }
    return hasClient ? (hasServer ? 'server' : 'client') : 'plain';
  });

  /** Marks each import that leads to a package's client components with the browser's request for it. */
  async mark({byId}: TemplateGraph): Promise<void> {
    for (const {file, imports} of byId.values()) {
      for (const each of file ? imports : []) {
        const {request, module} = each;
        if (!module.id.startsWith('external') || isBuiltin(request) || isReact(request)) continue;
        const entry = await this.#resolve(path.dirname(file))(request);
        if (!entry || (await this.kindOf(entry)) !== 'client') continue;
        // The bare name lets the browser's conditions choose the file.
        const isSameFromRoot = entry === (await this.#resolve(this.#root)(request));
        each.clientRequest = isSameFromRoot ? request : requestFor(entry);
      }
    }
  }

  readonly #read = memoize((file: string): Script => {
    const source = textOf(file);
    const all = Array.from(source.matchAll(REQUEST), ([, request = '']) => request);
    return {
      isClient: startsWithDirective(source) && takesPackage(this.#useClient, file),
      isServer: all.some(isBuiltin) || ASYNC_COMPONENT.test(source),
      requests: all.filter((each) => !isBuiltin(each) && !isReact(each)),
    };
  });

  /** False only for a package that lists what it is developed with, and names React nowhere. */
  mayUseReact(file: string): boolean {
    const manifest = this.#manifestIn(folderOf(file));
    return manifest.includes('react') || !manifest.includes('"devDependencies"');
  }

  readonly #manifestIn = memoize((folder: string) => textOf(`${folder}package.json`));

  async #follow(importer: string, request: string): Promise<string | undefined> {
    const folder = path.dirname(importer);
    const isRelative = request.startsWith('.');
    if (!isRelative && !this.mayUseReact(importer)) return undefined;
    // A set of icons has thousands of these, and the resolver is slow.
    const file = path.join(folder, request);
    return isRelative && isFile(file) ? file : this.#resolve(folder)(request);
  }

  readonly #resolve = memoize((folder: string) =>
    memoize(
      (request: string) =>
        new Promise<string | undefined>((done) =>
          this.compiler!.resolverFactory.get('normal', {dependencyType: 'esm'}).resolve(
            {},
            folder,
            request,
            {},
            (_, found) => done(found ? fileOf(found) : undefined),
          ),
        ),
    ),
  );
}
