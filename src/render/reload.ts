// Keeps a page current during development. It is in no production build.
import {HotUpdates} from './dev/hot-updates.js';
import {trackStyles} from './dev/live-styles.js';
import {showOverlay, watchOverlays} from './dev/overlay.js';
import {trackPublicFiles} from './dev/public-files.js';
import {describeErrors, watchErrors} from './dev/runtime-errors.js';
import type {PageStamp, Status} from './dev/status.js';

const POLL = 1000;

function watch(stamp: PageStamp): void {
  // The page may move on with `history.pushState`.
  const statusUrl = new URL(stamp.status, document.baseURI);
  const swapStyles = trackStyles(new URL(stamp.publicPath || '.', document.baseURI), stamp.styles);
  const followPublicFiles = trackPublicFiles(stamp.publicRevision);
  const updates =
    import.meta.webpackHot &&
    new HotUpdates(import.meta.webpackHot, stamp.chunks ?? [], () => void queueCheck());
  let isPushed = false;
  /** Whether the server's overlay has nothing to add. */
  let isCovered = false;
  let checks = Promise.resolve();

  async function show({overlay, hasErrors}: Status, error: string | undefined): Promise<void> {
    const ofBuild = overlay.build ? error : undefined;
    const ofBrowser = overlay.runtime && !error ? await describeErrors() : undefined;
    isCovered = hasErrors ? overlay.build : ofBrowser !== undefined;
    // An error page has the same text, for where no script runs.
    if (stamp.isErrorPage && ofBuild) document.querySelector('body > pre')?.remove();
    showOverlay(ofBuild ?? ofBrowser, overlay.editor);
  }

  async function check(): Promise<void> {
    const hash = updates?.hash;
    const status = (await (await fetch(statusUrl, {cache: 'no-store'})).json()) as Status;
    const page = status.pages[stamp.output];
    const error = page?.error ?? status.error;
    // A page that works keeps its state while an error is mended.
    if (error && !(stamp.isErrorPage && page)) return show(status, error);
    if (page?.revision !== stamp.revision || followPublicFiles(status)) return location.reload();
    await swapStyles(page.styles);
    // The status may be older than an update that came meanwhile. That update's end brings another check.
    if (status.hash && hash && hash === updates.hash && !stamp.isErrorPage)
      await updates.catchUp(status.hash);
    await show(status, error);
  }

  // The server may be restarting, or a file half written. The next check will tell.
  const queueCheck = (): Promise<void> => (checks = checks.then(check).catch(() => {}));
  const poll = (): void => void (isPushed || queueCheck().then(() => setTimeout(poll, POLL)));

  // A development server's own client announces each build. With none, as under --watch, the page asks.
  addEventListener('message', ({data, source}: MessageEvent<{type?: unknown} | undefined>) => {
    if (source !== window || !/^(webpack|rspack)(Still)?(Ok|Warnings|Errors)$/.test(String(data?.type)))
      return;
    isPushed = true;
    void queueCheck();
  });
  watchErrors(() => void queueCheck());
  watchOverlays(() => queueCheck().then(() => isCovered));
  poll();
}

const stamp = document.querySelector<HTMLMetaElement>('meta[name=jsx-page-loader]')?.content;
if (stamp) watch(JSON.parse(stamp) as PageStamp);
