// A server's overlay shows every error of a build on every page. This one shows those of the page that it is on.
import type {OverlaySettings} from './status.js';

type Editor = NonNullable<OverlaySettings['editor']>;

const SERVERS_OVERLAYS =
  'rsbuild-error-overlay, #webpack-dev-server-client-overlay, #rspack-dev-server-client-overlay, #react-refresh-overlay';
/** A file of the project with a line, where that starts a line of an error. */
const PLACE = /(?<=^ *(?:from |also )?)((?!from |also )[^\s:|>][^\n:|]*\.\w+:\d+(?::\d+)?)$/m;
const LOOK =
  'position:fixed;inset:0;z-index:2147483646;margin:0;padding:2rem;overflow:auto;white-space:pre-wrap;background:#1c1917;color:#fecaca;font:14px/1.5 monospace';

const overlay = document.createElement('pre');
let shown: string | undefined;

/** An overlay that was closed stays so until its text changes. */
export function showOverlay(text: string | undefined, editor: Editor | undefined): void {
  if (text === shown) return;
  shown = text;
  if (!text) return overlay.remove();
  const close = Object.assign(document.createElement('button'), {ariaLabel: 'Close', textContent: '×'});
  close.style.cssText = 'all:unset;position:fixed;top:1rem;right:1.5rem;font-size:2rem;cursor:pointer';
  close.addEventListener('click', () => overlay.remove());
  const parts = text.split(PLACE).map((part, index) => (index % 2 && editor ? linkTo(part, editor) : part));
  overlay.replaceChildren(...parts, close);
  overlay.role = 'alert';
  overlay.style.cssText = LOOK;
  document.documentElement.append(overlay);
}

function linkTo(place: string, {route, root}: Editor): HTMLElement {
  const href = route + encodeURIComponent(place.startsWith('/') ? place : root + place);
  const link = Object.assign(document.createElement('a'), {href});
  link.textContent = place.startsWith(root) ? place.slice(root.length) : place;
  link.style.cssText = 'color:#7dd3fc;text-decoration:underline';
  link.addEventListener('click', (event) => {
    event.preventDefault();
    void fetch(link.href);
  });
  return link;
}

/**
 * Hides each overlay of the server until `isCovered` says whether this one stands for it. It does not for warnings,
 * or for errors that come after the build, as a type checker's do.
 */
export function watchOverlays(isCovered: () => Promise<boolean>): void {
  async function judge(node: HTMLElement): Promise<void> {
    const {display} = node.style;
    node.style.display = 'none';
    if (!(await isCovered())) node.style.display = display;
    // The owners of the frames throw if they find them gone.
    else if (!(node instanceof HTMLIFrameElement)) node.remove();
  }

  new MutationObserver((records) => {
    for (const node of records.flatMap(({addedNodes}) => [...addedNodes]))
      if (node instanceof HTMLElement && node.matches(SERVERS_OVERLAYS)) void judge(node);
  }).observe(document, {childList: true, subtree: true});
  addEventListener('keydown', ({key}) => key === 'Escape' && overlay.remove());
}
