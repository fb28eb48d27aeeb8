// The system's theme holds until the reader chooses. Storage may be blocked, and the choice then lasts for the page.
const {dataset} = document.documentElement;
const system = matchMedia('(prefers-color-scheme: dark)');
const isDark = (): boolean => (dataset.theme ? dataset.theme === 'dark' : system.matches);

function show(): void {
  for (const button of document.querySelectorAll('[data-theme-switch]')) button.ariaPressed = `${isDark()}`;
}

function restore(): void {
  try {
    const theme = localStorage.getItem('theme');
    if (theme === 'dark' || theme === 'light') dataset.theme = theme;
  } catch {}
  show();
}

restore();
// Another tab, or a later page, may have changed it.
for (const type of ['storage', 'pageshow', 'DOMContentLoaded']) addEventListener(type, restore);
system.onchange = show;
addEventListener('click', ({target}) => {
  if (!(target as Element).closest?.('[data-theme-switch]')) return;
  dataset.theme = isDark() ? 'light' : 'dark';
  show();
  try {
    localStorage.setItem('theme', dataset.theme);
  } catch {}
});
