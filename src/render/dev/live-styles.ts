// Swaps a running page's stylesheets.
import type {StyleVersions} from './status.js';

const OFF = 'not all';
const END_OF_HOT_UPDATE = 5000;

let retired = 0;

/** A hot update still uses the sheets that it has loaded, and a removed link has none. It may also clone the link. */
function retire(link: HTMLLinkElement): void {
  link.media = OFF;
  const mark = (link.dataset.retired = String(++retired));
  setTimeout(() => {
    for (const each of document.querySelectorAll(`link[data-retired="${mark}"]`)) each.remove();
  }, END_OF_HOT_UPDATE);
}

const linksTo = (path: string, page = document): HTMLLinkElement[] =>
  [...page.querySelectorAll<HTMLLinkElement>('link[rel~=stylesheet][href]')].filter(
    ({href, media}) => media !== OFF && new URL(href).pathname === path,
  );

/** The bundler waits for a link that it is loading, and would wait for ever if that were removed. */
const loaded = (path: string): HTMLLinkElement[] => linksTo(path).filter(({sheet}) => sheet);

/** Puts one stylesheet in the place of another, by their URLs' paths. Says whether the page links that other. */
export function swapStylesheet(from: string, to: string, version: string): boolean {
  const old = linksTo(from).at(-1);
  if (!old) return false;
  const url = Object.assign(new URL(old.href), {pathname: to, search: `version=${version}`});
  const link = Object.assign(old.cloneNode() as HTMLLinkElement, {href: url.href});
  // The old sheet stays until the new one is there, so that nothing flashes. A link below is a later edit's.
  link.addEventListener('load', () => {
    for (const each of loaded(from))
      if (link.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_PRECEDING) retire(each);
  });
  old.after(link);
  return true;
}

/** Links stylesheets at the places in the cascade that they have in the page's latest HTML. */
async function addStylesheets(paths: string[], pageUrl: string): Promise<void> {
  const html = await (await fetch(pageUrl, {cache: 'no-store'})).text();
  const latest = new DOMParser().parseFromString(html, 'text/html');
  const sheets = [...latest.querySelectorAll('link[rel~=stylesheet][href], style')];
  const inPage = (sheet: Element): Element | undefined =>
    sheet instanceof HTMLLinkElement
      ? linksTo(new URL(sheet.href).pathname)[0]
      : [...document.querySelectorAll('style')].find((style) => style.isEqualNode(sheet));
  for (const link of paths.flatMap((path) => linksTo(path, latest))) {
    const next = sheets.slice(sheets.indexOf(link) + 1).flatMap((sheet) => inPage(sheet) ?? [])[0];
    if (next) next.before(document.importNode(link));
    else document.head.append(document.importNode(link));
  }
}

/** Gives the function that takes the page from the stylesheets that it has to those of a later build. */
export function trackStyles(root: URL, initial: StyleVersions): (next: StyleVersions) => Promise<void> {
  const pageUrl = location.href;
  const byPath = (list: StyleVersions): Map<string, string> =>
    new Map(list.map(([name, version]) => [new URL(name, root).pathname, version]));
  let styles = byPath(initial);
  /** The paths that each stylesheet has had. */
  const former = new Map<string, Set<string>>();

  // The bundler's own update loads a stylesheet again under its old name, before or after the swap.
  function dropFormer(): void {
    for (const path of styles.keys()) {
      if (!loaded(path).length) continue;
      for (const other of former.get(path) ?? []) if (!styles.has(other)) loaded(other).forEach(retire);
    }
  }
  document.addEventListener('load', dropFormer, {capture: true});

  return async (list) => {
    const next = byPath(list);
    // A name may hold a hash, so the names that come stand for those that go.
    const added = [...next.keys()].filter((path) => !styles.has(path));
    for (const [path, version] of styles) {
      const nextPath = next.has(path) ? path : added.shift();
      if (nextPath === undefined) loaded(path).forEach(retire);
      else if (nextPath !== path || next.get(path) !== version) {
        former.set(nextPath, new Set(former.get(path)).add(path));
        swapStylesheet(path, nextPath, next.get(nextPath)!);
      }
    }
    styles = next;
    if (added.length) await addStylesheets(added, pageUrl);
  };
}
