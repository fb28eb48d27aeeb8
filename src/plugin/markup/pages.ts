import {findParts} from '../../loader/assets/html.js';
import type {Bundle} from '../../loader/bridge.js';
import {bundleInlineModule} from '../../loader/markup-loader.js';
import {callForHtml} from '../../shared/call-option.js';
import type {Content} from '../../shared/content.js';
import type {HtmlDocument} from '../../shared/html-document.js';
import {locateText} from '../../shared/locate-request.js';
import type {PageSource} from '../../site/source.js';
import type {Build} from '../build.js';
import type {Project} from '../project.js';
import {createHandlebars} from './handlebars.js';
import type {Engine} from './handlebars.js';

/** An HTML or Handlebars page after its engine has run. */
export interface Markup {
  content: Content;
  /** The modules that give the URLs of the files that it names. */
  assets: string[];
  bundles: Bundle[];
}

type PropsOf = (page: PageSource) => Promise<Record<string, unknown> | undefined>;

const IMPORT = /\b(?:from|import)\s*\(?\s*["']([^"']+)["']/g;

/** Runs the engines of one build's HTML and Handlebars pages, and finds their URLs. */
export class MarkupPages {
  readonly #project: Project;
  readonly #build: Build;
  readonly #propsOf: PropsOf;
  readonly #engines = new Map<string, Promise<Engine>>();

  /** `propsOf` gives nothing for a page whose data has failed, which it reports. */
  constructor(project: Project, build: Build, propsOf: PropsOf) {
    this.#project = project;
    this.#build = build;
    this.#propsOf = propsOf;
  }

  /** Gives nothing for a page with errors, which are reported. */
  async prepare(page: PageSource): Promise<Markup | undefined> {
    const {library, bridge} = this.#project;
    const {file, output} = page;
    const html = await this.#runEngine(page);
    if (html === undefined) return undefined;
    const resolver = library.createResolver(file, 'html');
    const {text} = library.files.texts.get(file);
    const {parts, bundles} = await findParts(html, resolver, (url) => locateText(file, url, text), {
      ofInlineModule: (code, document) =>
        needsBundling(code, document) ? bundleInlineModule(bridge, this.#build.root, file, code) : undefined,
    });
    library.watchProbes(resolver.probes);
    for (const found of resolver.problems)
      this.#build[found.code === 'file-missing' ? 'error' : 'warn'](found, output);
    if (resolver.problems.some(({code}) => code === 'file-missing')) return undefined;
    const assets = parts.flatMap((part) => (typeof part === 'object' && 'asset' in part ? [part.asset] : []));
    return {content: {parts}, assets, bundles};
  }

  async #runEngine(page: PageSource): Promise<string | undefined> {
    const {options, timeout, library} = this.#project;
    const {preprocessor, handlebars} = options;
    const {file, folder = ''} = page;
    const {body, bodyLine} = library.files.texts.get(file);
    if (!preprocessor && /\.html$/i.test(file)) return body;
    const props = await this.#propsOf(page);
    if (!props) return undefined;
    if (preprocessor)
      return callForHtml('preprocessor', timeout, () => preprocessor(body, {path: file, props}));
    const engine = this.#engines.get(folder) ?? createHandlebars(this.#build, handlebars, folder);
    this.#engines.set(folder, engine);
    // A comment in place of the front matter keeps the lines' numbers for errors.
    return (await engine)(bodyLine > 1 ? `{{!${'\n'.repeat(bodyLine - 2)}}}\n${body}` : body, file, props);
  }
}

/** Whether an inline module imports something that the browser could not load by itself. */
function needsBundling(code: string, page: HtmlDocument): boolean {
  const hasImportMap = page.tags('script').some(({attributes}) => attributes.get('type') === 'importmap');
  return Array.from(code.matchAll(IMPORT), ([, request = '']) => request).some(
    (request) => request.startsWith('.') || (!hasImportMap && !/^([a-z]+:|\/)/i.test(request)),
  );
}
