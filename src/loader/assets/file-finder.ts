// Finds the file on disk that a URL names.
import path from 'node:path';
import {sourcesOf} from '../../html/url-attributes.js';
import type {SourcesOption} from '../../html/url-attributes.js';
import type {Kind} from '../../html/url-kinds.js';
import {callOption} from '../../shared/call-option.js';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {fileOf, isFile, SCRIPT_FILE} from '../../shared/paths.js';
import {decodePath, isExternal, isRooted} from '../../shared/urls.js';
import type {Folders} from '../../site/folders.js';
import {whyPrivate} from './gate.js';
import type {Naming} from './gate.js';

export interface FinderContext {
  /** The file that holds the URLs. */
  file: string;
  root: string;
  sources: SourcesOption | undefined;
  site: Folders | undefined;
  /** The bundler's resolver, which knows aliases and packages. Code is resolved as an import is. */
  resolveRequest(folder: string, request: string, isCode?: boolean): Promise<string | undefined>;
}

export interface Search {
  attribute: string;
  kind: Kind;
  locate: Locate;
  /** The problem to report if there is no such file. Otherwise only a `./` or `../` path gets a warning. */
  ifMissing?: 'file-missing' | 'asset-missing';
  /** The URL may leave out its extension, as an import may. */
  isCode?: boolean;
  mayBePage?: boolean;
  /** It is not tried as an alias or a package. */
  isLocal?: boolean;
}

export type Locate = (url: string) => Location;

export class FileFinder {
  /** For each URL that names nothing, or nothing that may be published. */
  readonly problems: Problem[] = [];
  /** Whether each path that was looked at is a file. The answers hold for as long as these do. */
  readonly probes = new Map<string, boolean>();
  /** The `href` of the page's `<base>`. */
  base = '';
  readonly #context: FinderContext;
  readonly #folder: string;

  constructor(context: FinderContext) {
    this.#context = context;
    this.#folder = path.dirname(context.file);
  }

  async find(
    url: string,
    search: Search,
  ): Promise<{file: string; query: string; fragment: string; isPage?: boolean} | undefined> {
    const {root} = sourcesOf(this.#context.sources);
    const underRoot = root !== undefined && /^\/(?!\/)/.test(url);
    if (
      !url ||
      isExternal(this.base) ||
      (isRooted(url) && !underRoot) ||
      !this.passesFilter(search.attribute, url)
    )
      return undefined;

    const [, written = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(url) ?? [];
    const name = decodePath(written);
    const based = path.join(
      this.#folder,
      isRooted(this.base) ? '' : decodePath(this.base).replace(/[^/]*$/, ''),
    );
    const folders = underRoot ? [path.resolve(this.#context.root, root)] : [based, this.#folder];
    let file: string | undefined;
    // A `%` that encodes nothing, or was not meant to, is part of the name.
    for (const folder of folders)
      file ??= this.existing(path.join(folder, name)) ?? this.existing(path.join(folder, written));
    const isBeside = file !== undefined;
    if (!underRoot && !search.isLocal) file ??= await this.#resolve(name, search.isCode ?? false);
    // The source of a page stands for that page's URL.
    const isPage =
      file !== undefined && search.mayBePage && !SCRIPT_FILE.test(file) && this.#context.site?.isPage(file);
    const place = {
      kind: search.kind,
      from: isBeside || isRelative(name) ? this.#context.file : undefined,
      home: underRoot ? folders[0] : undefined,
    };
    if (file)
      return isPage || this.admits(file, url, search.locate, place)
        ? {file, query, fragment, isPage}
        : undefined;
    if (search.ifMissing && !underRoot)
      this.problems.push(problem(search.ifMissing, search.locate(url), url));
    else if (isRelative(name)) this.problems.push(problem('asset-missing', search.locate(url), url));
    return undefined;
  }

  /** The URL with the base path, if it needs that to reach a public file. */
  publicUrl(url: string, attribute: string): string | undefined {
    const {site, sources} = this.#context;
    if (sources === false || isExternal(this.base)) return undefined;
    const rebased = site?.publicUrls.rebase(url, (file) => this.existing(file));
    return rebased && this.passesFilter(attribute, url) ? rebased : undefined;
  }

  /** Whether the gate lets a file be published. If not, that is a problem. */
  admits(file: string, url: string, locate: Locate, place: Pick<Naming, 'kind' | 'from' | 'home'>): boolean {
    const {root, site} = this.#context;
    const refusal = whyPrivate(file, {root, site, ...place});
    if (refusal) this.problems.push(problem('file-private', locate(url), url, refusal));
    return !refusal;
  }

  passesFilter(attribute: string, url: string): boolean {
    const {urlFilter} = sourcesOf(this.#context.sources);
    return !urlFilter || callOption('sources.urlFilter', () => urlFilter(attribute, url, this.#context.file));
  }

  /** The file's path as the disk spells it. macOS writes accents in another form than keyboards do. */
  existing(file: string): string | undefined {
    const relative = path.relative(this.#folder, file);
    const forms = [relative, relative.normalize('NFC'), relative.normalize('NFD')];
    return [...new Set(forms)]
      .map((form) => path.resolve(this.#folder, form))
      .find((each) => {
        if (!this.probes.has(each)) this.probes.set(each, isFile(each));
        return this.probes.get(each);
      });
  }

  async #resolve(name: string, isCode: boolean): Promise<string | undefined> {
    for (const request of new Set(isRelative(name) ? [name] : [`./${name}`, name, name.replace(/^~/, '')])) {
      const found = fileOf((await this.#context.resolveRequest(this.#folder, request, isCode)) ?? '');
      // The resolver also tries extensions and index files, which would publish a script by accident.
      const isMeant = path.extname(found) === path.extname(name) || (isCode && SCRIPT_FILE.test(found));
      if (found && isMeant) return found;
    }
    return undefined;
  }
}

function isRelative(name: string): boolean {
  return /^\.\.?\//.test(name);
}
