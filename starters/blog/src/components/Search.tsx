/** The button and the dialog are plain HTML. `search-dialog.ts` brings them to life, without React. */
export default function Search() {
  return (
    <>
      <button
        id="search-button"
        type="button"
        className="icon-button"
        aria-label="Search"
        aria-haspopup="dialog"
        aria-keyshortcuts="/ Control+K Meta+K"
      >
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <circle cx="11" cy="11" r="7" />
          <path d="m21 21-5-5" />
        </svg>
      </button>
      <dialog
        id="search"
        aria-label="Search"
        className="mx-auto mt-[10vh] max-h-[80vh] w-xl max-w-[calc(100%-2rem)] rounded-xl border border-line bg-paper text-ink shadow-2xl backdrop:bg-black/50"
      >
        <div className="p-3">
          <div className="flex gap-1">
            <input
              type="search"
              aria-label="Search the blog"
              placeholder="Search the blog"
              className="min-w-0 grow rounded-lg bg-tint px-3 py-2 text-base placeholder:text-muted"
            />
            <form method="dialog">
              <button className="h-full cursor-pointer rounded-lg px-3 text-muted hover:text-ink">
                Close
              </button>
            </form>
          </div>
          <p role="status" className="px-3 text-muted not-empty:py-3" />
          <ol />
        </div>
        <template>
          <li>
            <a className="block rounded-lg p-3 hover:bg-tint focus:bg-tint">
              <strong className="block font-serif text-xl font-semibold" />
              <span className="line-clamp-2 text-muted" />
            </a>
          </li>
        </template>
      </dialog>
      <script src="./search-dialog.ts" defer />
    </>
  );
}
