// Which URLs name a remote image, and which of those the option `images.remote` lists.
import type {ImageSettings} from './names.js';

/** The URL as it is requested. Some CMSs leave out the scheme. */
export function remoteUrl(written: string): string | undefined {
  const url = /^\s*(https?:)?\/\//i.test(written) ? URL.parse(written.replace(/^\s*\/\//, 'https://')) : null;
  return url?.href.replace(/#.*/s, '');
}

/** A prefix is read as a URL too, so that `https://a.example` does not take in `https://a.example.org`. */
export function isListed(url: string, remote: ImageSettings['remote']): boolean {
  return remote.some((each) =>
    typeof each === 'string' ? url.startsWith(remoteUrl(each) ?? each) : url.search(each) >= 0,
  );
}

/** For messages, which end up in logs. A password or a query may be a secret. */
export function displayUrl(url: string): string {
  const {origin, pathname, search} = new URL(url);
  return origin + pathname + (search ? '?…' : '');
}
