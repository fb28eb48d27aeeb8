// Keeps the sidebar as the reader left it, and fills in the lists that the page has cut short.
import type {Item} from '../model/types.js';

function startSidebar(nav: HTMLElement): void {
  const menu = nav.parentElement!;
  const name = `docs:${nav.dataset.src}:${nav.querySelector('ul')?.dataset.key}`;
  const current = (): Element | null => nav.querySelector('[aria-current]');
  let state: {top?: number; open: Record<string, boolean>} = {open: {}};
  let sidebars: Promise<Item[]> | undefined;

  function itemOf({label, url, items}: Item, key: string): Element {
    const item = document.createElement('li');
    if (url) Object.assign(item.appendChild(document.createElement('a')), {href: url, textContent: label});
    if (!items) return item;
    const group = item.appendChild(document.createElement('details'));
    group.innerHTML = `<summary></summary><ul data-key="${key}"><li class="docs-more">…</li></ul>`;
    group.firstElementChild![url ? 'ariaLabel' : 'textContent'] = label;
    return item;
  }

  /** The items that are there stay, so that none loses the focus or its state. */
  async function fill(list: HTMLElement): Promise<void> {
    const key = list.dataset.key!;
    const all = await (sidebars ??= fetch(nav.dataset.src!).then(
      (response) => response.json() as Promise<Item[]>,
    ));
    const gaps = list.querySelectorAll(':scope > .docs-more');
    const items = key.split('.').reduce((above, position) => above[Number(position)]!.items!, all);
    const start = Number(list.dataset.start ?? 0);
    const end = start + list.children.length - gaps.length;
    const added = (from: number, to?: number): Element[] =>
      items.slice(from, to).map((item, offset) => itemOf(item, `${key}.${from + offset}`));
    if (!gaps.length) return;
    gaps[0]!.replaceWith(...(start ? added(0, start) : added(end)));
    gaps[1]?.replaceWith(...added(end));
  }

  function reveal(): void {
    menu.scrollTop = state.top ?? 0;
    const {top = 0, bottom = 0} = current()?.getBoundingClientRect() ?? {};
    const box = menu.getBoundingClientRect();
    if (bottom && (top < box.top || bottom > box.bottom)) menu.scrollTop += top - box.top - box.height / 2;
  }

  const listIn = (group: EventTarget | null): HTMLElement =>
    (group as Element).lastElementChild as HTMLElement;
  nav.addEventListener(
    'toggle',
    ({target}) => {
      const list = listIn(target);
      const isEmpty = !list.querySelector(':scope > :not(.docs-more)');
      if ((target as HTMLDetailsElement).open && isEmpty) fill(list).catch(() => (sidebars = undefined));
    },
    true,
  );
  nav.addEventListener('click', (event) => {
    const target = event.target as HTMLElement;
    const group = target.closest('summary')?.parentElement as HTMLDetailsElement | undefined;
    if (group) state.open[listIn(group).dataset.key!] = !group.open;
    const gap = target.closest('.docs-more');
    if (!gap || !(target instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    const {previousElementSibling: before, nextElementSibling: after} = gap;
    fill(gap.parentElement!).then(
      () =>
        (before?.nextElementSibling ?? after?.previousElementSibling)
          ?.querySelector<HTMLElement>('a, summary')
          ?.focus(),
      () => location.assign(target.href),
    );
  });

  try {
    state = (JSON.parse(sessionStorage.getItem(name)!) as typeof state | null) ?? state;
    addEventListener('pagehide', () =>
      sessionStorage.setItem(name, JSON.stringify({...state, top: menu.scrollTop})),
    );
  } catch {}
  for (const group of nav.querySelectorAll('details'))
    if (!group.parentElement!.contains(current()))
      group.open = state.open[listIn(group).dataset.key!] ?? group.open;
  menu.addEventListener('toggle', reveal);
  reveal();
}

document.querySelectorAll<HTMLElement>('nav.docs-sidebar[data-src]').forEach(startSidebar);
