import {swapStylesheet} from './live-styles.js';
import type {Status} from './status.js';

const REQUESTS_KEPT = 100_000;

/** Gives the function that shows the page a later build's public files. It says whether that needs a reload. */
export function trackPublicFiles(revision: string): (status: Status) => boolean {
  let known: Status['publicFiles'] | undefined;
  performance.setResourceTimingBufferSize(REQUESTS_KEPT);

  return ({publicFiles, publicRevision}) => {
    const last = known;
    known = publicFiles;
    // The first status cannot tell which file has changed since the page was written.
    if (!last) return publicRevision !== revision;
    const changed = Object.keys({...last, ...publicFiles}).filter((name) => last[name] !== publicFiles[name]);
    const used = changed.length ? usedPaths() : [];
    return changed.some((name) => {
      const version = publicFiles[name];
      return used
        .filter((path) => decode(path).endsWith(`/${name}`))
        .some((path) => !version || !swapStylesheet(path, path, version));
    });
  };
}

/** What the page has asked its server for, also in vain, and what it names and may have had from a cache. */
function usedPaths(): string[] {
  const urls = [
    ...performance.getEntriesByType('resource').map(({name}) => name),
    ...Array.from(document.querySelectorAll<HTMLLinkElement>('link[href]'), ({href}) => href),
    ...Array.from(document.images, ({currentSrc}) => currentSrc),
  ];
  const own = urls.filter((url) => url.startsWith(`${location.origin}/`));
  return [...new Set(own.map((url) => new URL(url).pathname))];
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
