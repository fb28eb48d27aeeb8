// One download, with its redirects, limits and retries.
import {setTimeout as delay} from 'node:timers/promises';
import {fail, messageOf} from '../../shared/errors/index.js';
import {displayUrl, remoteUrl} from './remote-urls.js';

const MOST_MEGABYTES = 50;
const MOST_REDIRECTS = 10;
const ATTEMPTS = 3;
const FIRST_PAUSE = 250;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const PASSING_FAULTS = new Set([408, 425, 429, 500, 502, 503, 504]);

interface Download {
  url: string;
  /** The conditional headers for an address on the way. */
  conditionsFor(url: string): Record<string, string>;
  mayFollow(url: string): boolean;
  /** In milliseconds, for all attempts together. */
  timeout: number;
}

interface Downloaded {
  /** After any redirects. */
  url: string;
  headers: Headers;
  /** Absent if the copy that the conditions describe still holds. */
  bytes?: Buffer;
}

/** A failure that another attempt would meet again. */
class Refusal extends Error {}

class Busy extends Error {
  readonly pause: number;

  constructor(message: string, headers: Headers) {
    super(message);
    const after = headers.get('retry-after') ?? '';
    this.pause = (/^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now()) || 0;
  }
}

export async function download(wanted: Download): Promise<Downloaded> {
  const deadline = performance.now() + wanted.timeout;
  for (let attempt = 1; ; attempt++) {
    try {
      return await inTime(wanted, deadline);
    } catch (error) {
      const pause = Math.max(FIRST_PAUSE * 2 ** (attempt - 1), error instanceof Busy ? error.pause : 0);
      if (error instanceof Refusal || attempt === ATTEMPTS || performance.now() + pause >= deadline)
        failToDownload(wanted.url, messageOf((error as Error).cause ?? error) || messageOf(error));
      await delay(pause);
    }
  }
}

export function failToDownload(url: string, cause: string): never {
  fail('image-not-fetched', undefined, displayUrl(url), cause);
}

/** A silent server is given up on early enough to try again. A slow one has until the deadline. */
async function inTime(wanted: Download, deadline: number): Promise<Downloaded> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const wait = (): void => {
    clearTimeout(timer);
    const patience = Math.min(wanted.timeout / 2, deadline - performance.now(), 2 ** 31 - 1);
    timer = setTimeout(() => controller.abort(new Error('the download timed out')), Math.max(1, patience));
  };
  try {
    wait();
    return await follow(wanted, controller.signal, wait);
  } finally {
    clearTimeout(timer);
    // This frees the connections of answers that were not read to their end.
    controller.abort();
  }
}

async function follow(wanted: Download, signal: AbortSignal, onProgress: () => void): Promise<Downloaded> {
  let {url} = wanted;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const {username, password} = new URL(url);
    if (username || password) throw new Refusal('its URL holds a user name or a password');
    const conditions = wanted.conditionsFor(url);
    const response = await fetch(url, {
      headers: {accept: 'image/*', 'user-agent': 'jsx-page-loader', ...conditions},
      redirect: 'manual',
      signal,
    });
    onProgress();
    const {status, headers} = response;
    if (status === 304 && Object.keys(conditions).length) return {url, headers};
    if (status === 200) return {url, headers, bytes: await readBody(response, onProgress)};
    const answer = `the server answered with status ${status}`;
    if (PASSING_FAULTS.has(status)) throw new Busy(answer, headers);
    const location = REDIRECTS.has(status) && headers.get('location');
    if (!location) throw new Refusal(answer);
    const next = remoteUrl(URL.parse(location, url)?.href ?? '');
    if (!next) throw new Refusal('it redirects to something other than an HTTP address');
    if (!wanted.mayFollow(next))
      throw new Refusal(`it redirects to ${displayUrl(next)}, which \`images.remote\` does not list`);
    url = next;
  }
  throw new Refusal(`it redirects more than ${MOST_REDIRECTS} times`);
}

async function readBody({headers, body}: Response, onProgress: () => void): Promise<Buffer> {
  const checkSize = (size: number): void => {
    if (size > MOST_MEGABYTES * 1e6) throw new Refusal(`it is larger than the limit of ${MOST_MEGABYTES} MB`);
  };
  checkSize(Number(headers.get('content-length')));
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
    onProgress();
  }
  return Buffer.concat(chunks);
}
