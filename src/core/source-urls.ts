import path from 'node:path';
import type {Compiler} from 'webpack';
import type {Config} from '../config/config.js';
import {UrlResolver} from '../loader/assets/resolve.js';
import {knownUrlRequest} from '../loader/assets/url-loader.js';
import type {Report} from '../shared/report.js';
import type {Folders} from '../site/folders.js';
import {findImagePaths} from '../site/image-paths.js';

/** Resolves the URLs in files that do not pass through the bundler, such as Markdown and data. */
export class SourceUrls {
  readonly #compiler: Compiler;
  readonly #config: Config;
  readonly #report: Report;
  readonly #site: Folders;

  constructor(compiler: Compiler, config: Config, report: Report, site: Folders) {
    this.#compiler = compiler;
    this.#config = config;
    this.#report = report;
    this.#site = site;
  }

  resolverFor(file: string, language: 'markdown' | 'html'): UrlResolver {
    const resolveRequest = (folder: string, request: string, isCode = false): Promise<string | undefined> =>
      new Promise((done) =>
        this.#compiler.resolverFactory
          .get('normal', {dependencyType: isCode ? 'esm' : 'url'})
          .resolve({}, folder, request, {}, (_, found) => done(found || undefined)),
      );
    const {root, sources} = this.#config;
    return new UrlResolver({file, language, root, sources, site: this.#site, resolveRequest});
  }

  /** Has the bundler watch for the files that URLs name and that are missing. */
  watch(probes: Map<string, boolean>): void {
    for (const [file, exists] of probes) if (!exists && path.extname(file)) this.#report.missing.add(file);
  }

  /** For each path in some data that names an image or a public file, the module that gives its URL. */
  async imagesIn(data: unknown, file: string, {onlyPublic = false} = {}): Promise<Record<string, string>> {
    const images: Record<string, string> = {};
    const paths = findImagePaths(data);
    if (!paths.length) return images;
    const resolver = this.resolverFor(file, 'markdown');
    for (const written of paths) {
      const url = resolver.files.publicUrl(written, 'src');
      const isImage = !onlyPublic && !written.startsWith('/');
      const request = url
        ? knownUrlRequest(url)
        : isImage && (await resolver.inData(written, (text) => ({file, text})));
      if (request) images[written] = request;
    }
    for (const found of resolver.problems) this.#report.add(found);
    this.watch(resolver.probes);
    return images;
  }
}
