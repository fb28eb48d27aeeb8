import fs from 'node:fs';
import path from 'node:path';
import {callForHtml, callInTime} from '../../shared/call-option.js';
import {fail, messageOf} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import type {PageSource} from '../../site/source.js';
import type {Build} from '../build.js';
import type {Project} from '../project.js';
import type {Frame} from './frames.js';
import {createHandlebars} from './handlebars.js';
import type {Engine} from './handlebars.js';
import {HELPER_FILE, helpersIn, mainExport} from './helpers.js';
import type {Helper} from './helpers.js';
import {listNamed} from './named-files.js';
import {UserModules} from './user-modules.js';

/** Gives nothing for a page whose data has failed, which it reports. */
export type PropsOf = (page: PageSource) => Promise<Record<string, unknown> | undefined>;

/** `frames` are the page and its partials. */
export interface Rendered {
  html: string;
  frames: Frame[];
}

const PARTIAL_FILE = /\.(hbs|handlebars|html|svg)$/i;

/** Turns the HTML and Handlebars pages of one build into HTML. Its maps are by pages folder. */
export class Engines {
  readonly #project: Project;
  readonly #build: Build;
  readonly #pages: PageSource[];
  readonly #propsOf: PropsOf;
  readonly #modules: UserModules;
  readonly #isMicroSsg: boolean;
  readonly #loadModules = memoize(() => this.#modules.load(this.#moduleFiles()));
  readonly #handlebarsOf = memoize((folder: string) => this.#createHandlebars(folder));
  readonly #helpersOf = memoize((folder: string) => this.#listHelpers(folder));
  readonly #postBuildOf = memoize((folder: string) => this.#findPostBuild(folder));

  constructor(project: Project, build: Build, pages: PageSource[], propsOf: PropsOf) {
    this.#project = project;
    this.#build = build;
    this.#pages = pages;
    this.#propsOf = propsOf;
    this.#modules = new UserModules(build, project.helperModules);
    this.#isMicroSsg = project.options.preset === 'micro-ssg';
  }

  async render(page: PageSource): Promise<Rendered | undefined> {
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

  async #runEngine(page: PageSource): Promise<Rendered | undefined> {
    const {options, timeout, library} = this.#project;
    const {preprocessor} = options;
    const {file} = page;
    const {text, body, bodyLine} = library.files.texts.get(file);
    const frames = [{file, source: text}];
    if (!preprocessor && !this.#usesHandlebars(page)) return {html: body, frames};
    const props = await this.#propsOf(page);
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
    return !this.#project.options.preprocessor && !/\.html$/i.test(file);
  }

  /** micro-ssg keeps beside the pages folder what is otherwise inside it. */
  #usualFolder(folder: string, name: string): string {
    return this.#isMicroSsg ? path.join(folder, '..', name) : path.join(folder, `_${name}`);
  }

  #listHelpers(folder: string): [string, unknown][] {
    const given = this.#project.options.handlebars?.helpers;
    const listed = listNamed(this.#build, given, this.#usualFolder(folder, 'helpers'), HELPER_FILE);
    return listed.filter(([name]) => !this.#isMicroSsg || !/(^|\/)_/.test(name));
  }

  #findPostBuild(folder: string): string | undefined {
    const files = this.#isMicroSsg
      ? ['js', 'ts'].map((type) => path.join(folder, `../_post-build.${type}`))
      : [];
    for (const file of files) if (!fs.existsSync(file)) this.#build.missing.add(file);
    return files.find((file) => fs.existsSync(file));
  }

  #moduleFiles(): string[] {
    const files = this.#pages.flatMap((page) => [
      ...(this.#usesHandlebars(page) ? this.#helpersOf(page.folder!).map(([, given]) => given) : []),
      this.#postBuildOf(page.folder!),
    ]);
    return [...new Set(files)].filter((file) => typeof file === 'string');
  }

  async #createHandlebars(folder: string): Promise<Engine> {
    const build = this.#build;
    const modules = await this.#loadModules(undefined);
    const helpers = this.#helpersOf(folder).flatMap(([name, given]): [string, Helper][] =>
      typeof given === 'string' ? helpersIn(name, given, modules.get(given)!) : [[name, given as Helper]],
    );
    const given = this.#project.options.handlebars?.partials;
    return createHandlebars(
      build,
      listNamed<never>(build, given, this.#usualFolder(folder, 'partials'), PARTIAL_FILE),
      helpers,
    );
  }

  async #runPostBuild(file: string, {name}: PageSource, html: string): Promise<string> {
    const loaded = (await this.#loadModules(undefined)).get(file)!;
    const refuse = (cause: string): never => fail('post-build-failed', {file}, cause);
    const edit = 'fault' in loaded ? refuse(loaded.fault) : mainExport(loaded.exports);
    if (typeof edit !== 'function') refuse('it exports no function.');
    const edited = await callInTime('_post-build', this.#project.timeout, async () => {
      try {
        return await (edit as Helper)(name, html);
      } catch (error) {
        return refuse(messageOf(error));
      }
    });
    return typeof edited === 'string' ? edited : refuse('it returned no string.');
  }
}
