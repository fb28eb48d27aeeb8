// Swaps a running page's stylesheets during development. It is in no production build.

/** The URL path of each stylesheet, with a version that changes when it should be loaded again. */
export type StyleVersions = [name: string, version: string][];

const OFF = 'not all';
const END_OF_HOT_UPDATE = 5000;

/** A hot update still uses the sheets that it has loaded, and a removed link has none. */
function retire(link: HTMLLinkElement): void {
  link.media = OFF;
  setTimeout(() => link.remove(), END_OF_HOT_UPDATE);
}

/** Gives the function that takes the page from the stylesheets that it has to those of a later build. */
export function trackStyles(root: URL, initial: StyleVersions): (next: StyleVersions) => void {
  let styles = initial;
  /** The names that each stylesheet has had. */
  const former = initial.map(() => new Set<string>());
  const linksTo = (name: string): HTMLLinkElement[] =>
    [...document.querySelectorAll<HTMLLinkElement>('link[rel~=stylesheet][href]')].filter(
      ({href, media}) => media !== OFF && new URL(href).pathname === new URL(name, root).pathname,
    );
  // The bundler waits for a link that it is loading, and would wait for ever if that were removed.
  const loaded = (name: string): HTMLLinkElement[] => linksTo(name).filter(({sheet}) => sheet);

  // The bundler's own update loads a stylesheet again under its old name, before or after the swap.
  function dropFormer(): void {
    styles.forEach(([name], index) => {
      if (!loaded(name).length) return;
      for (const other of former[index] ?? []) if (other !== name) loaded(other).forEach(retire);
    });
  }
  document.addEventListener('load', dropFormer, {capture: true});

  return (next) => {
    styles.forEach(([name, version], index) => {
      const [nextName = name, nextVersion = version] = next[index] ?? [];
      const old = linksTo(name).at(-1);
      if (!old || (nextName === name && nextVersion === version)) return;
      former[index]?.add(name);
      const url = new URL(nextName, root);
      url.searchParams.set('version', nextVersion);
      const link = Object.assign(old.cloneNode() as HTMLLinkElement, {href: url.href});
      // The old sheet stays until the new one is there, so that nothing flashes. A link below is a later edit's.
      link.addEventListener('load', () => {
        for (const each of loaded(name))
          if (link.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_PRECEDING) retire(each);
      });
      old.after(link);
    });
    styles = next;
  };
}
