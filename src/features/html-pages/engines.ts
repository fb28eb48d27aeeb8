import fs from 'node:fs';
import path from 'node:path';
import type {Context, Loaded} from '../../core/context.js';
import {callForHtml, callInTime} from '../../shared/call-option.js';
import {fail, messageOf} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import type {PageSource} from '../../site/source.js';
import {CommonJsModules} from './commonjs-modules.js';
import type {Frame} from './frames.js';
import {createHandlebars} from './handlebars.js';
import type {Engine} from './handlebars.js';
import {HELPER_FILE, helpersIn, mainExport} from './helpers.js';
import type {Helper} from './helpers.js';
import {listNamed} from './named-files.js';

/** `frames` are the page and its partials. */
export interface EngineResult {
  html: string;
  frames: Frame[];
}

const PARTIAL_FILE = /\.(hbs|handlebars|html|svg)$/i;

/** Turns the HTML and Handlebars pages of one build into HTML. Its maps are by pages folder. */
export class Engines {
  readonly #context: Context;
  readonly #sources: readonly PageSource[];
  readonly #pages: PageSource[];
  readonly #modules: CommonJsModules;
  readonly #isMicroSsg: boolean;
  readonly #compile = memoize(() => {
    const files = this.#modules.require(this.#moduleFiles());
    return this.#context.compileEarly({sources: this.#sources, pages: this.#pages, files});
  });
  readonly #handlebarsOf = memoize((folder: string) => this.#createHandlebars(folder));
  readonly #helpersOf = memoize((folder: string) => this.#listHelpers(folder));
  readonly #postBuildOf = memoize((folder: string) => this.#findPostBuild(folder));

  constructor(context: Context, sources: readonly PageSource[]) {
    this.#context = context;
    this.#sources = sources;
    this.#pages = sources.filter(({kind}) => kind === 'document');
    this.#modules = new CommonJsModules(context.report);
    this.#isMicroSsg = context.config.htmlLayout === 'micro-ssg';
  }

  async render(page: PageSource): Promise<EngineResult | undefined> {
    const rendered = await this.#runEngine(page);
    const postBuild = this.#postBuildOf(page.folder!);
    return rendered && postBuild
      ? {...rendered, html: await this.#runPostBuild(postBuild, page, rendered.html)}
      : rendered;
  }

  /** Call when all pages are rendered. */
  close(): void {
    this.#modules.release();
  }

  async #runEngine(page: PageSource): Promise<EngineResult | undefined> {
    const {preprocessor, timeout} = this.#context.config;
    const {file} = page;
    const {text, body, bodyLine} = this.#context.files.text(file);
    const frames = [{file, source: text}];
    if (!preprocessor && !this.#usesHandlebars(page)) return {html: body, frames};
    const props = await (await this.#compile(undefined)).propsOf(page);
    if (!props) return undefined;
    if (preprocessor)
      return {
        html: await callForHtml('preprocessor', timeout, () => preprocessor(body, {path: file, props})),
        frames,
      };
    // A comment in place of the front matter keeps the lines' numbers for errors.
    const source = bodyLine > 1 ? `{{!${'\n'.repeat(bodyLine - 2)}}}\n${body}` : body;
    const {html, partials} = (await this.#handlebarsOf(page.folder!))({file, source}, props);
    return {html, frames: [...frames, ...partials]};
  }

  #usesHandlebars({file}: PageSource): boolean {
    return !this.#context.config.preprocessor && !/\.html$/i.test(file);
  }

  /** micro-ssg keeps beside the pages folder what is otherwise inside it. */
  #usualFolder(folder: string, name: string): string {
    return this.#isMicroSsg ? path.join(folder, '..', name) : path.join(folder, `_${name}`);
  }

  #listHelpers(folder: string): [string, unknown][] {
    const given = this.#context.config.handlebars.helpers;
    const listed = listNamed(this.#context.report, given, this.#usualFolder(folder, 'helpers'), HELPER_FILE);
    return listed.filter(([name]) => !this.#isMicroSsg || !/(^|\/)_/.test(name));
  }

  #findPostBuild(folder: string): string | undefined {
    const files = this.#isMicroSsg
      ? ['js', 'ts'].map((type) => path.join(folder, `../_post-build.${type}`))
      : [];
    for (const file of files) if (!fs.existsSync(file)) this.#context.report.missing.add(file);
    return files.find((file) => fs.existsSync(file));
  }

  #moduleFiles(): string[] {
    const files = this.#pages.flatMap((page) => [
      ...(this.#usesHandlebars(page) ? this.#helpersOf(page.folder!).map(([, given]) => given) : []),
      this.#postBuildOf(page.folder!),
    ]);
    return [...new Set(files)].filter((file) => typeof file === 'string');
  }

  async #load(file: string): Promise<Loaded> {
    const compiled = await this.#compile(undefined);
    return this.#modules.loaded.get(file) ?? compiled.load(file);
  }

  async #createHandlebars(folder: string): Promise<Engine> {
    const {report} = this.#context;
    const helpers: [string, Helper][] = [];
    for (const [name, given] of this.#helpersOf(folder)) {
      if (typeof given === 'string') helpers.push(...helpersIn(name, given, await this.#load(given)));
      else helpers.push([name, given as Helper]);
    }
    const given = this.#context.config.handlebars.partials;
    return createHandlebars(
      report,
      listNamed<never>(report, given, this.#usualFolder(folder, 'partials'), PARTIAL_FILE),
      helpers,
    );
  }

  async #runPostBuild(file: string, {name}: PageSource, html: string): Promise<string> {
    const loaded = await this.#load(file);
    const refuse = (cause: string): never => fail('post-build-failed', {file}, cause);
    const edit = 'fault' in loaded ? refuse(loaded.fault) : mainExport(loaded.exports);
    if (typeof edit !== 'function') refuse('it exports no function.');
    const edited = await callInTime('_post-build', this.#context.config.timeout, async () => {
      try {
        return await (edit as Helper)(name, html);
      } catch (error) {
        return refuse(messageOf(error));
      }
    });
    return typeof edited === 'string' ? edited : refuse('it returned no string.');
  }
}
