// Keeps a page current during development. It is in no production build.
import {trackStyles} from './live-styles.js';
import type {StyleVersions} from './live-styles.js';

/** What a page knows of itself. */
export interface PageStamp {
  output: string;
  revision: string;
  styles: StyleVersions;
  publicPath: string;
  /** The URL of the build's `Status`. */
  status: string;
  isErrorPage?: boolean;
}

export interface PageStatus {
  revision: string;
  styles: StyleVersions;
  error?: string;
}

export interface Status {
  pages: Record<string, PageStatus | undefined>;
  /** Errors that belong to no one page. */
  error?: string;
}

declare global {
  interface ImportMeta {
    webpackHot?: {addStatusHandler(handler: (status: string) => void): void};
  }
}

const POLL = 1000;
const STUCK_AFTER = 4000;

function watch(stamp: PageStamp): void {
  // The page may move on with `history.pushState`.
  const statusUrl = new URL(stamp.status, document.baseURI);
  const swapStyles = trackStyles(new URL(stamp.publicPath || '.', document.baseURI), stamp.styles);
  const overlay = document.createElement('pre');
  let isPushed = false;
  let serverShowsErrors = false;
  let checks = Promise.resolve();

  function show(error: string | undefined): void {
    overlay.textContent = error ?? '';
    overlay.style.cssText =
      'position:fixed;inset:0;z-index:2147483646;margin:0;padding:2rem;overflow:auto;white-space:pre-wrap;background:#1c1917;color:#fecaca;font:14px/1.5 monospace';
    if (error && !stamp.isErrorPage && !serverShowsErrors) document.documentElement.append(overlay);
    else overlay.remove();
  }

  async function check(): Promise<void> {
    const status = (await (await fetch(statusUrl, {cache: 'no-store'})).json()) as Status;
    const page = status.pages[stamp.output];
    const error = page?.error ?? status.error;
    show(error);
    // A page that works keeps its state while an error is mended.
    if (error && !(stamp.isErrorPage && page)) return;
    if (page?.revision === stamp.revision) swapStyles(page.styles);
    else location.reload();
  }

  // The server may be restarting, or a file half written. The next check will tell.
  const queueCheck = (): Promise<void> => (checks = checks.then(check).catch(() => {}));
  const poll = (): void => void (isPushed || queueCheck().then(() => setTimeout(poll, POLL)));

  // A development server's own client announces each build. With none, as under --watch, the page asks.
  addEventListener(
    'message',
    ({data, source}: MessageEvent<{type?: unknown; showsErrors?: unknown} | undefined>) => {
      if (source !== window || !/^(webpack|rspack)(Still)?(Ok|Warnings|Errors)$/.test(String(data?.type)))
        return;
      isPushed = true;
      serverShowsErrors = data?.showsErrors === true;
      void queueCheck();
    },
  );
  poll();
}

/** A hot update whose stylesheet cannot be loaded, as with hashed names, never ends, and blocks all later ones. */
function reloadWhenStuck(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  import.meta.webpackHot?.addStatusHandler((status) => {
    clearTimeout(timer);
    if (status === 'prepare') timer = setTimeout(() => location.reload(), STUCK_AFTER);
  });
}

reloadWhenStuck();
const stamp = document.querySelector<HTMLMetaElement>('meta[name=jsx-page-loader]')?.content;
if (stamp) watch(JSON.parse(stamp) as PageStamp);
