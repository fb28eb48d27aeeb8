// Nothing of Pagefind is fetched until the dialog opens.
interface Section {
  url: string;
  title: string;
  /** HTML that Pagefind has escaped, with `<mark>` around the matches. */
  excerpt: string;
  weighted_locations: {balanced_score: number}[];
  anchor?: {element: string};
}

interface Result {
  data(): Promise<{url: string; excerpt: string; meta: {title?: string}; sub_results: Section[]}>;
}

interface Pagefind {
  options(given: object): Promise<void>;
  search(text: string): Promise<{results: Result[]}>;
}

function startSearch(dialog: HTMLDialogElement): void {
  const input = dialog.querySelector('input')!;
  const status = dialog.querySelector<HTMLElement>('[role=status]')!;
  const list = dialog.querySelector('ol')!;
  const more = dialog.querySelector<HTMLElement>('[data-more]')!;
  const {some = '', none = '', failed = ''} = status.dataset;
  const {base} = dialog.dataset;
  let loading: Promise<Pagefind> | undefined;
  let failures = 0;
  let isIncomplete = false;
  let waiting: Result[] = [];
  let turn = 0;
  let running = Promise.resolve();

  async function load(): Promise<Pagefind> {
    const basePath = `${base}pagefind/`;
    const {error} = console;
    // Pagefind only logs a part of the index that it could not load, and then finds nothing in it.
    console.error = (first: unknown, ...rest: unknown[]) => {
      isIncomplete ||= typeof first === 'string' && first.includes(basePath);
      error(first, ...rest);
    };
    isIncomplete = false;
    // The browser remembers a module that failed, and Pagefind a download that did.
    const pagefind = (await import(`${basePath}pagefind.js${failures ? `?${failures}` : ''}`)) as Pagefind;
    await pagefind.options({basePath, baseUrl: base, excerptLength: 20, noWorker: true});
    return pagefind;
  }

  function fail(): void {
    failures += 1;
    loading = undefined;
    status.textContent = failed;
    list.replaceChildren();
    more.hidden = true;
  }

  async function itemOf(result: Result): Promise<Element> {
    const {url, excerpt, meta, sub_results} = await result.data();
    const words = input.value.trim().toLowerCase();
    const scoreOf = ({title, weighted_locations}: Section): number =>
      weighted_locations.reduce(
        (sum, each) => sum + each.balanced_score,
        title.toLowerCase().includes(words) ? 1e9 : 0,
      );
    const best = sub_results.sort((a, b) => scoreOf(b) - scoreOf(a)).slice(0, 3);
    const item = document.createElement('li');
    for (const section of best.length ? best : [{url, excerpt} as Section]) {
      const link = item.appendChild(document.createElement('a'));
      const isHeading = section.anchor && section.anchor.element !== 'h1';
      link.href = isHeading ? section.url : url;
      link.innerHTML = `<strong></strong><span>${section.excerpt}</span>`;
      link.firstChild!.textContent = (meta.title ?? url) + (isHeading ? ` › ${section.title}` : '');
    }
    return item;
  }

  async function search(): Promise<void> {
    const own = (turn += 1);
    const text = input.value.trim();
    await new Promise((resolve) => setTimeout(resolve, 80));
    if (own !== turn) return;
    const {results} = text ? await (await (loading ??= load())).search(text) : {results: []};
    const items = await Promise.all(results.slice(0, 8).map(itemOf));
    if (own !== turn) return;
    if (isIncomplete) return fail();
    waiting = results.slice(8);
    more.hidden = !waiting.length;
    status.textContent = text && (results.length ? some.replace('{count}', `${results.length}`) : none);
    list.replaceChildren(...items);
  }

  async function showMore(): Promise<void> {
    const own = turn;
    const items = await Promise.all(waiting.splice(0, 16).map(itemOf));
    if (own !== turn) return;
    list.append(...items);
    items[0]?.querySelector('a')!.focus();
    more.hidden = !waiting.length;
  }

  function open(): void {
    dialog.showModal();
    input.select();
    (loading ??= load()).catch(fail);
  }

  /** Waits for the results of what is in the field now. */
  async function openFirst(): Promise<void> {
    const own = turn;
    await running;
    if (own === turn && dialog.open) list.querySelector('a')?.click();
  }

  document.querySelector('[data-search-button]')?.addEventListener('click', open);
  input.addEventListener('input', () => void (running = search().catch(fail)));
  more.addEventListener('click', () => void showMore().catch(fail));
  // A click on the backdrop has the dialog as its target. A link may lead to this same page.
  dialog.addEventListener('click', ({target}) => {
    if (target === dialog || (target as Element).closest('a, [data-close]')) dialog.close();
  });

  addEventListener('keydown', (event) => {
    const {key, target} = event;
    const stops = [input, ...list.querySelectorAll('a'), ...(more.hidden ? [] : [more])];
    const at = stops.indexOf(target as HTMLElement);
    const isTyping = (target as Element).closest?.('input, textarea, select, [contenteditable]');
    if (event.ctrlKey || event.metaKey ? key === 'k' : key === '/' && !isTyping) open();
    else if (!dialog.open || event.isComposing) return;
    else if (key === 'ArrowDown') stops[(at + 1) % stops.length]!.focus();
    else if (key === 'ArrowUp') stops.at(at - 1)!.focus();
    else if (key === 'Enter' && !at) void openFirst();
    // In a search field the first Escape would only clear the text.
    else if (key === 'Escape') dialog.close();
    else return;
    event.preventDefault();
  });
}

document.querySelectorAll<HTMLDialogElement>('dialog.docs-search').forEach(startSearch);
