// Copy buttons, the heading that is being read, and lists that close when the reader has chosen.
const {copy = '', copied = ''} = document.querySelector('main')?.dataset ?? {};

function addCopyButton(block: Element | null): void {
  const code = block?.querySelector(':scope > code');
  if (!code || block!.querySelector('.docs-copy')) return;
  const button = Object.assign(document.createElement('button'), {
    type: 'button',
    className: 'docs-copy',
    ariaLabel: copy,
    ariaLive: 'polite',
  });
  block!.prepend(button);
  button.onclick = async () => {
    const text = code.cloneNode(true) as Element;
    for (const line of text.querySelectorAll('.line.remove')) {
      line.nextSibling?.remove();
      line.remove();
    }
    await navigator.clipboard.writeText(text.textContent.replace(/\n$/, ''));
    button.textContent = button.ariaLabel = copied;
    setTimeout(() => Object.assign(button, {textContent: '', ariaLabel: copy}), 1500);
  };
}

// An island may not have hydrated yet, and React would stumble over a button that it did not render.
if (document.querySelector('[data-islands]')) {
  for (const type of ['pointerover', 'focusin'])
    addEventListener(type, ({target}) => addCopyButton((target as Element).closest?.('.docs-text pre')));
} else document.querySelectorAll('.docs-text pre').forEach(addCopyButton);

// What scrolls must be within the keyboard's reach.
const scrollers = new ResizeObserver((entries) => {
  for (const {target} of entries)
    if (target.scrollWidth > target.clientWidth) (target as HTMLElement).tabIndex = 0;
});
for (const each of document.querySelectorAll('.docs-text :is(table, pre)')) scrollers.observe(each);

const links = [...document.querySelectorAll<HTMLAnchorElement>('.docs-contents > div a')];
const headings = links.map((link) => document.getElementById(link.getAttribute('href')!.slice(1)));
function markHeading(): void {
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.body.scrollHeight - 1;
  const at = headings.findLastIndex(
    (each) => each?.offsetParent && (isAtEnd || each.getBoundingClientRect().top < 120),
  );
  links.forEach((link, index) => (link.ariaCurrent = index === at ? 'location' : null));
}
addEventListener('scroll', markHeading, {passive: true});
markHeading();

function closeLists({target, key}: Event & {key?: string}): void {
  if (key && key !== 'Escape') return;
  for (const list of document.querySelectorAll<HTMLDetailsElement>(
    '.docs-languages, .docs-contents > details',
  ))
    if (key || !list.firstElementChild!.contains(target as Node)) list.open = false;
}
addEventListener('click', closeLists);
addEventListener('keydown', closeLists);
