import {splitFrontMatter} from '../../shared/front-matter.js';
import {shortHash} from '../../shared/hash.js';
import {limits} from '../../shared/limits.js';
import {displayPath, ownFile, requestFor} from '../../shared/paths.js';
import {fail, ProblemError} from '../../shared/errors/index.js';
import {MARKUP_QUERY} from '../../loader/markup-loader.js';
import type {Build} from '../build.js';
import {bundlerName} from '../bundler.js';
import {callForHtml} from '../../shared/call-option.js';
import {watchReads} from '../dev/page-cache.js';
import {readText} from '../../site/parse-data.js';
import type {PageSource} from '../../site/source.js';
import type {Project} from '../project.js';
import {toDraft} from './draft.js';
import type {Markup} from './draft.js';
import {createHandlebars} from './handlebars.js';
import type {Engine} from './handlebars.js';
import {canBundleMarkup, draftName} from './support.js';

/** Runs the engines of one build's HTML and Handlebars pages. */
export class MarkupPages {
  readonly #project: Project;
  readonly #build: Build;
  readonly #engines = new Map<string, Promise<Engine>>();

  constructor(project: Project, build: Build) {
    this.#project = project;
    this.#build = build;
  }

  async prepare(page: PageSource): Promise<Markup> {
    const {compiler, options, bridge} = this.#project;
    const {file, output} = page;
    if (!canBundleMarkup(compiler)) fail('html-unsupported', {file}, bundlerName(compiler));
    const {html, links} = await toDraft(this.#build, await this.#runEngine(page), file, options.sources);
    // The request names the content, so the bundler's cache needs to know nothing of props or partials.
    const key = shortHash([displayPath(compiler.context, file), output, html].join('\n'));
    const depth = output.split('/').length - 1;
    bridge.generated.set(key, html);
    const query = `?${MARKUP_QUERY}=${key}&depth=${depth}`;
    // Under its own name, the file would match the user's rules, and webpack would leave it to their loaders.
    const request = `${requestFor(file)}.page${query}!=!${requestFor(ownFile('loader/markup-loader.js'))}!${requestFor(file)}${query}`;
    return {request, draft: draftName(key, depth), links};
  }

  async #runEngine(page: PageSource): Promise<string> {
    const {options, timeout} = this.#project;
    const {preprocessor, handlebars} = options;
    const {file, folder = ''} = page;
    const text = readText(file, limits.source);
    const source = splitFrontMatter(text).body;
    const props = await this.#propsOf(page);
    if (preprocessor)
      return callForHtml('preprocessor', timeout, () => preprocessor(source, {path: file, props}));
    if (/\.html$/i.test(file)) return source;
    const engine = this.#engines.get(folder) ?? createHandlebars(this.#build, handlebars, folder);
    this.#engines.set(folder, engine);
    // A comment in place of the front matter keeps the lines' numbers for errors.
    const skipped = text.slice(0, text.length - source.length).replace(/[^\n]/g, '');
    return (await engine)(skipped ? `{{!${skipped.slice(1)}}}\n${source}` : source, file, props);
  }

  async #propsOf({id, file}: PageSource): Promise<Record<string, unknown>> {
    const outcome = await this.#project.renderer.call('props', id);
    watchReads(this.#build, outcome.reads);
    if (!outcome.failures) return outcome.value;
    const [failure] = outcome.failures;
    if (failure && 'problem' in failure) throw new ProblemError(failure.problem);
    return fail('template-threw', {file}, `Its data failed: ${failure?.thrown.message}`);
  }
}
