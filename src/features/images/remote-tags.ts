// The part of remote images that runs in the worker.
import {HtmlDocument, setAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {currentRender} from '../../prerender/page/index.js';
import {askerOf} from '../../prerender/worker/ask.js';
import {noteCall, noteRead} from '../../prerender/worker/reads.js';
import {problem, ProblemError, problemIn, ProblemList} from '../../shared/errors/index.js';
import {REMOTE_READ} from './names.js';
import type {ImageAnswers, ImageSettings} from './names.js';
import {isListed, remoteUrl} from './remote-urls.js';

const ask = askerOf<ImageAnswers>();

/** The URL to download, unless what is written names a file of this site. */
function foreignUrl(written: string): string | undefined {
  const url = remoteUrl(written);
  return url && !ask('isOwnImage', written.trim()) ? url : undefined;
}

/** The URL in this site of what `image()` was given. */
export async function localSource(src: string): Promise<string> {
  const url = foreignUrl(src);
  if (!url) return src;
  noteCall(`${REMOTE_READ}:${url}`);
  ask('prefetchImages', [url]);
  // Asking blocks the thread, so the page's other calls get to start their downloads first.
  await new Promise((resume) => setImmediate(resume));
  try {
    return ask('localImage', url);
  } catch (error) {
    // A single problem is placed by its stack.
    throw error instanceof ProblemList ? new ProblemError(error.problems[0]!) : error;
  }
}

/** Points the `<img>` tags whose URLs are listed at this site's copies. */
export class RemoteTags {
  readonly #remote: ImageSettings['remote'];
  readonly #isOptional: boolean | undefined;
  /** The URLs that were replaced in the current page. */
  readonly #replaced = new Map<string, string>();

  constructor({remote, isOptional}: ImageSettings) {
    this.#remote = remote;
    this.#isOptional = isOptional;
  }

  editImages(html: string): string {
    if (!this.#remote.length || !/<img\s/i.test(html)) return html;
    const document = new HtmlDocument(html);
    const found = document.tags('img').flatMap((tag) => {
      const src = tag.attributes.get('src') ?? '';
      const url = tag.attributes.has('srcset') ? undefined : remoteUrl(src);
      return url && isListed(url, this.#remote) && foreignUrl(src) ? [{tag, src, url}] : [];
    });
    const urls = found.map(({url}) => url);
    if (urls.length > 1) ask('prefetchImages', urls);
    for (const {src, url} of found) this.#replaced.set(src, this.#localUrl(url) ?? src);
    document.edit(found.map(({tag, src}) => setAttribute(tag, 'src', this.#replaced.get(src)!)));
    return document.html;
  }

  /** Where only a framework's config lists the URL, the browser may load what the build cannot. */
  #localUrl(url: string): string | undefined {
    noteRead(`${REMOTE_READ}:${url}`);
    try {
      return ask('localImage', url);
    } catch (error) {
      if (!this.#isOptional) throw error;
      const {what} = error instanceof ProblemList ? error.problems[0]! : problemIn(error);
      currentRender()?.problems.push(problem('image-left-remote', undefined, what));
      return undefined;
    }
  }

  /** React has preloaded those images by the URLs that it saw. */
  editPreloads(html: string): string {
    if (!this.#replaced.size) return html;
    const document = new HtmlDocument(html);
    const localOf = ({attributes}: Tag): string | undefined =>
      attributes.get('rel') === 'preload' ? this.#replaced.get(attributes.get('href') ?? '') : undefined;
    const links = document.tags('link').filter(localOf);
    document.edit(links.map((link) => setAttribute(link, 'href', localOf(link)!)));
    return document.html;
  }

  endPage(): void {
    this.#replaced.clear();
  }
}
