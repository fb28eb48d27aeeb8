// The HTTP cache of remote images, which every config and shard of a project shares.
import type {Store} from '../../cache/store.js';
import {shortHash} from '../../shared/hash.js';
import {download, failToDownload} from './download.js';
import {extensionOf} from './inspect.js';
import {createLimit} from './limit.js';
import type {ImageSettings} from './names.js';
import {isListed} from './remote-urls.js';
import {mayRunCode} from './svg.js';

const DOWNLOADS_AT_ONCE = 8;
/** A download must fail before its page does, whose timeout cannot name the image. */
const SHARE_OF_TIMEOUT = 0.8;
const KEPT_HEADERS = ['etag', 'last-modified', 'cache-control', 'expires', 'date'];

/** What is kept of an answer. */
interface Saved {
  /** The name of its bytes in the store: their hash, and the extension of their format. */
  key: string;
  /** A hash of the address that answered, which may be signed. */
  from: string;
  headers: Record<string, string>;
  freshUntil: number;
}

export class Downloads {
  readonly #store: Store;
  readonly #remote: ImageSettings['remote'];
  readonly #timeout: number;
  readonly #limit = createLimit(DOWNLOADS_AT_ONCE);
  /** The bytes that the store could not take. */
  readonly #unsaved = new Map<string, Buffer>();

  constructor(store: Store, remote: ImageSettings['remote'], pageTimeout: number) {
    this.#store = store;
    this.#remote = remote;
    this.#timeout = pageTimeout * SHARE_OF_TIMEOUT;
  }

  bytesOf(key: string): Buffer | undefined {
    return this.#unsaved.get(key) ?? (this.#store.take(key) as Buffer | undefined);
  }

  /** Gives the key of the bytes that the URL has now. */
  update(url: string): Promise<string> {
    return this.#limit(async () => {
      const record = `${shortHash(url)}.json`;
      const saved = JSON.parse(this.bytesOf(record)?.toString() ?? 'null') as Saved | null;
      const known = saved && this.bytesOf(saved.key) ? saved : undefined;
      if (known && Date.now() < known.freshUntil) return known.key;
      const now = await this.#revalidate(url, known);
      this.#save(record, Buffer.from(JSON.stringify(now)));
      return now.key;
    });
  }

  async #revalidate(url: string, known: Saved | undefined): Promise<Saved> {
    const answer = await download({
      url,
      timeout: this.#timeout,
      conditionsFor: (each) => (known?.from === shortHash(each) ? conditionsOf(known.headers) : {}),
      // Content may name a listed URL, and must not reach another through it.
      mayFollow: (next) => !isListed(url, this.#remote) || isListed(next, this.#remote),
    });
    const {bytes} = answer;
    const given = [...answer.headers].filter(([name]) => KEPT_HEADERS.includes(name));
    const headers = {...(bytes ? {} : known!.headers), ...Object.fromEntries(given)};
    const key = bytes ? keyOf(url, bytes) : known!.key;
    if (bytes) this.#save(key, bytes);
    const age = (Number(answer.headers.get('age')) || 0) * 1000;
    // A redirect may lead elsewhere tomorrow, however long the file behind it lasts.
    const lifetime = answer.url === url ? lifetimeOf(headers) - age : 0;
    return {key, from: shortHash(answer.url), headers, freshUntil: lifetime > 0 ? Date.now() + lifetime : 0};
  }

  #save(key: string, bytes: Buffer): void {
    this.#store.save(key, '', bytes);
    if (!this.#store.take(key)) this.#unsaved.set(key, bytes);
  }
}

/** The bytes tell the format. A URL need not have an extension, and servers often give a wrong type. */
function keyOf(url: string, bytes: Buffer): string {
  const extension = extensionOf(bytes);
  if (!extension) failToDownload(url, 'the answer is no JPEG, PNG, WebP, AVIF, GIF, SVG, BMP or ICO image');
  if (extension === 'svg' && mayRunCode(bytes.toString()))
    failToDownload(url, "it is an SVG file that could run a script, which would have your site's origin");
  return `${shortHash(bytes)}.${extension}`;
}

function conditionsOf({etag, 'last-modified': modified}: Saved['headers']): Record<string, string> {
  if (etag) return {'if-none-match': etag};
  return modified ? {'if-modified-since': modified} : {};
}

/** For how many milliseconds an answer may be used without asking, as RFC 9111 has it. Nothing is guessed. */
export function lifetimeOf({
  'cache-control': control = '',
  expires = '',
  date = '',
}: Saved['headers']): number {
  if (/(^|,)\s*no-(cache|store)\s*(,|$)/i.test(control)) return 0;
  const seconds = /(?:^|,)\s*max-age="?(\d+)/i.exec(control)?.[1];
  if (seconds) return Number(seconds) * 1000;
  return expires.endsWith('GMT') ? Date.parse(expires) - (Date.parse(date) || Date.now()) || 0 : 0;
}
