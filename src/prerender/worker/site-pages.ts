import {randomUUID} from 'node:crypto';
import v8 from 'node:v8';
import {isPlainObject, kindOf} from '../../shared/encode.js';
import {shortHash} from '../../shared/hash.js';
import {limits} from '../../shared/limits.js';
import {pageUrl} from '../../shared/urls.js';
import {fail, problemIn} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {PageSummary} from '../../injectors/host.js';
import {checkOutput} from '../../site/outputs.js';
import type {Session, Source} from '../protocol.js';
import type {Data, Props} from './data.js';
import {addFingerprinter, noteRead, unrecorded} from './reads.js';
import {settings} from './settings.js';

export class Problems extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(({what}) => what).join('\n'));
    this.problems = problems;
  }
}

type Scope = 'plain' | 'all';

/** The pages of the site with their props. Props stay in this thread, so they may hold anything. */
export class SitePages {
  readonly #data: Data;
  /** By source. `null` is a source that turned out to have no `getStaticPages`. */
  readonly #generated = new Map<string, {output: string; props?: Props}[] | null>();
  readonly #lists = new Map<Scope, PageSummary[]>();
  readonly #hashes = new Map<string, string>();
  #sources = new Map<string, Source>();
  #byFile = new Map<string, Source>();
  #base = '/';

  constructor(data: Data) {
    this.#data = data;
    addFingerprinter('pages', (scope) => this.#hash(scope as Scope));
    addFingerprinter('url', (file) => this.#urlOfFile(file) ?? '');
  }

  open({sources, base}: Session): void {
    this.#sources = new Map(sources.map((source) => [source.id, source]));
    this.#byFile = new Map(sources.toReversed().map((source) => [source.file, source]));
    this.#base = base;
    for (const id of this.#generated.keys())
      if (!this.#sources.get(id)?.mayGenerate) this.#generated.delete(id);
    this.#lists.clear();
    this.#hashes.clear();
  }

  source(id: string): Source {
    return this.#sources.get(id)!;
  }

  summary(source: Source, index?: number, props = this.#data.propsOf(source)): PageSummary {
    const own = index === undefined ? undefined : this.#generated.get(source.id)?.[index];
    const output = own?.output ?? source.output;
    return {output, url: pageUrl(this.#base, output), props: {...props, ...own?.props}};
  }

  async generate(source: Source, getStaticPages: unknown): Promise<string[] | undefined> {
    this.#generated.delete(source.id);
    this.#lists.delete('all');
    this.#hashes.delete('all');
    const pages =
      getStaticPages === undefined
        ? null
        : await collect(source, getStaticPages, this.#data.ownPropsOf(source));
    this.#generated.set(source.id, pages);
    return pages?.map(({output}) => output);
  }

  /** `plain` leaves out the pages of `getStaticPages`, which are not all known until each has run. */
  list(scope: Scope): PageSummary[] {
    noteRead(`pages:${scope}`);
    return [...this.#list(scope)];
  }

  urlOfFile(file: string): string | undefined {
    noteRead(`url:${file}`);
    return this.#urlOfFile(file);
  }

  #urlOfFile(file: string): string | undefined {
    const source = this.#byFile.get(file);
    return source && pageUrl(this.#base, source.output);
  }

  #list(scope: Scope): PageSummary[] {
    const known = this.#lists.get(scope);
    if (known) return known;
    const pages: PageSummary[] = [];
    // The list as a whole is what its reader depends on, and not each data file behind it.
    unrecorded(() => this.#sources.forEach((source) => this.#addPages(pages, source, scope)));
    this.#lists.set(
      scope,
      pages.sort((a, b) => (a.output < b.output ? -1 : 1)),
    );
    return pages;
  }

  #addPages(pages: PageSummary[], source: Source, scope: Scope): void {
    const generated = source.mayGenerate ? this.#generated.get(source.id) : null;
    try {
      if (generated === null) pages.push(this.summary(source));
      else if (scope === 'all') generated?.forEach((_, index) => pages.push(this.summary(source, index)));
    } catch {
      // A page whose data is broken reports that itself.
    }
  }

  #hash(scope: Scope): string {
    let hash = this.#hashes.get(scope);
    try {
      hash ??= shortHash(v8.serialize(this.#list(scope)));
    } catch {
      // Props that hold functions cannot be compared, so they count as changed in every build.
      hash = randomUUID();
    }
    this.#hashes.set(scope, hash);
    return hash;
  }
}

async function collect(
  {file}: Source,
  getStaticPages: unknown,
  props: Props,
): Promise<{output: string; props?: Props}[]> {
  if (typeof getStaticPages !== 'function')
    fail('bad-static-pages', {file}, `is ${kindOf(getStaticPages)}, not a function`);
  const given: unknown = await getStaticPages(props);
  if (typeof given !== 'object' || !given || !(Symbol.iterator in given || Symbol.asyncIterator in given)) {
    fail('bad-static-pages', {file}, `returned ${kindOf(given)}, not a list`);
  }
  const tooMany = (): never => fail('over-limit', {file}, 'What `getStaticPages` gives', limits.pages.label);
  if (Array.isArray(given) && given.length > limits.pages.most) tooMany();

  const pages: {output: string; props?: Props}[] = [];
  const problems: Problem[] = [];
  for await (const page of given as AsyncIterable<unknown>) {
    if (pages.length + problems.length >= limits.pages.most) tooMany();
    try {
      if (!isPlainObject(page)) fail('bad-static-pages', {file}, `gave ${kindOf(page)} as a page`);
      const own = page.props ?? undefined;
      if (own !== undefined && !isPlainObject(own))
        fail('bad-static-pages', {file}, `gave ${kindOf(own)} as props`);
      pages.push({output: checkOutput(page.output, file, settings.root), props: own});
    } catch (error) {
      if (problems.push(problemIn(error)) >= 100) break;
    }
  }
  if (problems.length) throw new Problems(problems);
  return pages;
}
