import {fileURLToPath} from 'node:url';
import type {ComponentType, ReactNode} from 'react';
import type {Entry} from '../../injectors/host.js';
import {fail} from '../../shared/errors/index.js';
import type {Restart} from '../../shared/restart.js';
import type {Route, SiteIndex} from '../../site/site-index.js';
import type {TemplateBundle} from '../page/bundle.js';
import {renderContent, renderPage} from '../page/index.js';
import type {PageSettings} from '../page/index.js';
import {rawHtml} from '../page/raw-html.js';
import {React} from '../page/react.js';
import type {Job, Result} from '../protocol.js';
import type {Contents, Destination} from './contents.js';
import {renderDocument} from './document-page.js';
import {callEndpoint} from './endpoint.js';
import type {WorkerFeatures} from './feature.js';
import {restartClient} from './fresh-client.js';
import type {PageList} from './page-list.js';
import {loadRoot} from './page-root.js';
import {noteRead} from './reads.js';
import {undoChanges} from './shared-values.js';

/** Renders a route in the way that its kind of source needs. */
export class RouteRenderer {
  readonly #index: SiteIndex;
  readonly #bundle: TemplateBundle;
  readonly #pages: PageList;
  readonly #contents: Contents;
  readonly #features: WorkerFeatures;
  readonly #restarts: Map<string, Restart[]>;

  constructor(
    index: SiteIndex,
    bundle: TemplateBundle,
    pages: PageList,
    contents: Contents,
    features: WorkerFeatures,
    restarts: Map<string, Restart[]>,
  ) {
    this.#index = index;
    this.#bundle = bundle;
    this.#pages = pages;
    this.#contents = contents;
    this.#features = features;
    this.#restarts = restarts;
  }

  render(route: Route, job: Job, settings: PageSettings, destination: Destination): Promise<Result> {
    return this.#features.around(route, () => this.#render(route, job, settings, destination));
  }

  async #render(route: Route, job: Job, settings: PageSettings, destination: Destination): Promise<Result> {
    const {source} = route;
    const bundle = this.#bundle;
    // What a module's top level does to the data holds for all pages, so it must come before the props.
    const exports = source.request === undefined ? {} : await bundle.load(source.request);
    const restarts = this.#restarts.get(source.id)!;
    const restart = async (): Promise<void> => {
      if (!restarts.length) return;
      // With these loaded first, the first page starts as every later one does.
      for (const request of route.isEndpoint ? [] : [settings.providers, source.layout])
        if (request) await bundle.load(request);
      await restartClient(bundle, restarts);
    };
    if (route.isEndpoint) {
      await restart();
      return {body: await callEndpoint(exports.GET, this.#pages.propsOf(route), source.file), problems: []};
    }

    const content = source.kind === 'script' ? undefined : this.#contents.get(source.id, job.content);
    const urls = content ? await this.#contents.loadUrls(content, bundle) : {};
    if (content && source.kind === 'document') {
      const {html, problems} = renderDocument(job, source.file, settings.isModule, (tagsOf) =>
        this.#contents.toHtml(content, urls, {...destination, tagsOf}),
      );
      return {html: this.#features.editPage(this.#features.editStatic(html)), fileUrls: [], problems};
    }
    const markdown =
      content && source.kind === 'content'
        ? rawHtml(this.#contents.toHtml(content, urls, destination))
        : undefined;
    const rendered = await renderPage({
      files: job.files,
      publicPath: job.publicPath,
      settings,
      bundle,
      summary: () => {
        // A page may be rendered twice, and must not see what it changed the first time.
        undoChanges();
        return this.#pages.own(route, content?.outline);
      },
      restart,
      editStatic: this.#features.editStatic,
      loadRoot: () => loadRoot(source, bundle, markdown),
    });
    for (const url of rendered.fileUrls) noteRead(`file:${fileURLToPath(url)}`);
    return Object.assign(rendered, {html: this.#features.editPage(rendered.html)});
  }

  /** The HTML of an entry or of one of `allPages()`, without a layout. */
  async bodyOf(content: object, settings: PageSettings, destination: Destination): Promise<string> {
    const route = this.#pages.routeOf(content);
    let node: ReactNode;
    if (route?.source.kind === 'content') {
      const own = this.#contents.get(route.source.id);
      return this.#contents.toHtml(own, await this.#contents.loadUrls(own, this.#bundle), {
        ...destination,
        output: route.path,
      });
    } else if (route?.source.kind === 'content-module') {
      noteRead(`module:${route.source.file}`);
      await restartClient(this.#bundle, this.#restarts.get(route.source.id)!);
      node = React.createElement(
        (await this.#bundle.load(route.source.request!)).default as ComponentType,
        this.#pages.propsOf(route),
      );
    } else if ('Content' in content) node = React.createElement((content as Entry).Content);
    else
      fail(
        'no-page-here',
        undefined,
        'content',
        'with something that is neither an entry nor a Markdown page',
      );
    const page = {url: this.#index.urlOf(destination.output), locale: route?.locale};
    return renderContent(node, {bundle: this.#bundle, settings, page});
  }
}
