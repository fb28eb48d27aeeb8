// Tabs with the same label switch together, on this page and the next.
const TAB = '.docs-tabs > [role=tablist] > [role=tab]';
/** Those of `:::code-group` are radio buttons. */
const CODE_TAB = '.code-tab';
const panelOf = (tab: Element): HTMLElement => document.getElementById(tab.getAttribute('aria-controls')!)!;

function select(chosen: Element): void {
  for (const tab of chosen.parentElement!.children as HTMLCollectionOf<HTMLElement>) {
    tab.ariaSelected = `${tab === chosen}`;
    tab.tabIndex = tab === chosen ? 0 : -1;
    panelOf(tab).hidden = tab !== chosen;
  }
}

function selectAll(label: string | null): void {
  for (const tab of document.querySelectorAll(TAB)) if (tab.textContent === label) select(tab);
  for (const tab of document.querySelectorAll(CODE_TAB))
    if (tab.textContent === label) tab.querySelector('input')!.checked = true;
}

function choose(tab: HTMLElement): void {
  const {top} = tab.getBoundingClientRect();
  selectAll(tab.textContent);
  if (tab.matches(TAB)) select(tab);
  else tab.querySelector('input')!.checked = true;
  tab.focus();
  // Panels further up may have changed their height.
  scrollBy(0, tab.getBoundingClientRect().top - top);
  try {
    localStorage.setItem('docs:tab', tab.textContent);
  } catch {}
}

function revealTarget(): void {
  const id = location.hash.slice(1);
  const target = document.getElementById(id) ?? document.getElementById(decodeURIComponent(id));
  const closed = [...document.querySelectorAll(TAB)].filter(
    (tab) => panelOf(tab).hidden && panelOf(tab).contains(target),
  );
  closed.forEach(select);
  target?.closest('.code-panel')?.previousElementSibling!.querySelector('input')!.click();
  if (closed.length) target!.scrollIntoView();
}

addEventListener('click', ({target}) => {
  const tab = (target as Element).closest?.<HTMLElement>(TAB);
  if (tab) choose(tab);
  // A link to the fragment that is already in the address fires no `hashchange`.
  else if ((target as Element).closest?.('a[href*="#"]')) setTimeout(revealTarget);
});
addEventListener('keydown', (event) => {
  const tab = (event.target as Element).closest?.(TAB);
  const tabs = [...(tab?.parentElement!.children ?? [])] as HTMLElement[];
  const at = tabs.indexOf(tab as HTMLElement);
  const step = document.dir === 'rtl' ? -1 : 1;
  const next = {ArrowLeft: at - step, ArrowRight: at + step, Home: 0, End: -1}[event.key];
  if (!tab || next === undefined) return;
  event.preventDefault();
  choose(tabs.at(next % tabs.length)!);
});
addEventListener('change', ({target}) => {
  const tab = (target as Element).closest?.<HTMLElement>(CODE_TAB);
  if (tab) choose(tab);
});
addEventListener('hashchange', revealTarget);
try {
  selectAll(localStorage.getItem('docs:tab'));
} catch {}
// A fragment that cannot be decoded must not stop the scripts that follow.
queueMicrotask(revealTarget);
