import {href} from 'jsx-page-loader/site';

interface Hit {
  url: string;
  meta: {title?: string};
  /** HTML that Pagefind has escaped, with `<mark>` around the matches. */
  excerpt: string;
}

interface Pagefind {
  search(text: string): Promise<{results: {data(): Promise<Hit>}[]}>;
}

const SHOWN = 8;

const dialog = document.querySelector<HTMLDialogElement>('#search')!;
const input = dialog.querySelector('input')!;
const status = dialog.querySelector('[role=status]')!;
const list = dialog.querySelector('ol')!;
const template = dialog.querySelector('template')!;

/** `search()` in site.config.ts writes this file. Nothing of it is fetched until the dialog opens. */
function loadPagefind(): Promise<Pagefind> {
  return import(/* webpackIgnore: true */ href('/pagefind/pagefind.js'));
}

function open() {
  dialog.showModal();
  input.select();
  loadPagefind().catch(showFailure);
}

async function search(text: string) {
  // Both checks drop a search that the reader has typed past.
  await new Promise((resolve) => setTimeout(resolve, 100));
  if (text !== input.value) return;
  const {results} = await (await loadPagefind()).search(text);
  const hits = await Promise.all(results.slice(0, SHOWN).map((result) => result.data()));
  if (text !== input.value) return;
  const {length} = results;
  status.textContent = text && `${length || 'No'} ${length === 1 ? 'result' : 'results'}`;
  list.replaceChildren(...hits.map(itemOf));
}

function itemOf({url, meta, excerpt}: Hit) {
  const item = document.importNode(template.content, true);
  item.querySelector('a')!.href = url;
  item.querySelector('strong')!.textContent = meta.title ?? url;
  item.querySelector('span')!.innerHTML = excerpt;
  return item;
}

function showFailure() {
  status.textContent = 'Search could not be loaded. Reload the page to try again.';
}

document.querySelector('#search-button')!.addEventListener('click', open);
input.addEventListener('input', () => search(input.value).catch(showFailure));

addEventListener('keydown', (event) => {
  const isTyping = (event.target as Element).closest?.('input, textarea, select, [contenteditable]');
  const isShortcut = event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/' && !isTyping;
  if (!isShortcut) return;
  event.preventDefault();
  open();
});

dialog.addEventListener('keydown', (event) => {
  const stops = [input, ...list.querySelectorAll('a')];
  const at = stops.findIndex((stop) => stop === event.target);
  if (event.isComposing) return;
  if (event.key === 'ArrowDown') stops[(at + 1) % stops.length]?.focus();
  else if (event.key === 'ArrowUp') stops.at(at - 1)?.focus();
  else if (event.key === 'Enter' && at === 0) stops[1]?.click();
  // In a search field the first Escape would only clear the text.
  else if (event.key === 'Escape') dialog.close();
  else return;
  event.preventDefault();
});

// A click on the backdrop has the dialog itself as its target.
dialog.addEventListener('click', ({target}) => target === dialog && dialog.close());
