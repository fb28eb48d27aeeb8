/** The button and the dialog are plain HTML. `search-dialog.ts` brings them to life, without React. */
export default function Search() {
  return (
    <>
      <button id="search-button" type="button" aria-haspopup="dialog" aria-keyshortcuts="/ Control+K Meta+K">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <circle cx="11" cy="11" r="7" />
          <path d="m21 21-5-5" />
        </svg>
        Search
        <kbd aria-hidden="true">/</kbd>
      </button>
      <dialog id="search" aria-label="Search">
        <div className="search-field">
          <input type="search" aria-label="Search the pages" placeholder="Search the pages" />
          <form method="dialog">
            <button>Close</button>
          </form>
        </div>
        <p role="status" />
        <ol />
        <template>
          <li>
            <a>
              <strong />
              <span />
            </a>
          </li>
        </template>
      </dialog>
      <script src="./search-dialog.ts" defer />
    </>
  );
}
