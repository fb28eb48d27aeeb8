// Until the reader chooses, the system's theme holds. Storage may be blocked, so the choice is made before it is saved.
const SCRIPT = `{
  const {dataset} = document.documentElement;
  addEventListener('click', ({target}) => {
    if (!target.closest?.('#theme')) return;
    const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    dataset.theme = isDark ? 'light' : 'dark';
    try { localStorage.theme = dataset.theme; } catch {}
  });
  try { if (localStorage.theme) dataset.theme = localStorage.theme; } catch {}
}`;

/** Goes in `<head>`, where it runs before the first paint, so the wrong theme never flashes. */
export function ThemeScript() {
  return <script dangerouslySetInnerHTML={{__html: SCRIPT}} />;
}

export function ThemeToggle() {
  return (
    <button id="theme" type="button" className="icon-button" aria-label="Switch between light and dark">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <circle cx="12" cy="12" r="9" />
        <path d="M12 3a9 9 0 0 1 0 18z" fill="currentColor" />
      </svg>
    </button>
  );
}
