// What a page tells search engines about itself.
import {decodePath} from '../shared/urls.js';
import {hasRel} from './document.js';
import type {HtmlDocument} from './document.js';

/** Such as `max-image-preview: none`, whose value is no directive. */
const WITH_VALUE = /\b(max-[\w-]+|unavailable_after)\s*:\s*[^\s,;]*/g;

/** Whether a page's `robots` meta tag asks to keep it out of search results. */
export function refusesIndexing(document: HtmlDocument): boolean {
  if (!/robots/i.test(document.html)) return false;
  return document
    .tags('meta')
    .filter(({attributes}) => attributes.get('name')?.trim().toLowerCase() === 'robots')
    .flatMap(({attributes}) =>
      (attributes.get('content') ?? '')
        .toLowerCase()
        .replace(WITH_VALUE, '')
        .split(/[\s,;]+/),
    )
    .some((directive) => directive === 'noindex' || directive === 'none');
}

/** Whether the canonical link of the page at `address` names another page. */
export function isDuplicate(document: HtmlDocument, address: string): boolean {
  if (!/canonical/i.test(document.html)) return false;
  const tags = document.headTags();
  const hrefOf = (tag?: (typeof tags)[number]): string | undefined => tag?.attributes.get('href');
  const href = hrefOf(tags.find((tag) => hasRel(tag, 'canonical')));
  const base = URL.parse(hrefOf(tags.find(({name}) => name === 'base')) ?? '', address)?.href;
  const canonical = href ? URL.parse(href, base ?? address) : null;
  return canonical !== null && pageAt(canonical) !== pageAt(new URL(address));
}

/** Hosts serve one file as `/a`, `/a/` and `/a/index.html`, or as `/a` and `/a.html`. */
function pageAt({origin, pathname, search}: URL): string {
  return origin + decodePath(pathname).replace(/(\/index\.html|\.html|\/)$/, '') + search;
}

/** The pages that their `noindex` prop or their own tags keep from search engines. It lasts from build to build. */
export class HiddenPages {
  readonly #byTags = new Set<string>();

  note(output: string, isHidden: boolean): void {
    if (isHidden) this.#byTags.add(output);
    else this.#byTags.delete(output);
  }

  /** Shards must agree, and each knows only the tags of its own pages. */
  has({output, props}: {output: string; props: Record<string, unknown>}, isShard: boolean): boolean {
    return props.noindex === true || (!isShard && this.#byTags.has(output));
  }
}
