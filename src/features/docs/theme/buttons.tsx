// The markup of the search dialog and the theme switch. The files of the same name in `browser` bring it to life.
import type {ReactNode} from 'react';
import type {Strings} from '../model/strings.js';
import {Icon} from './icon.js';

export function SearchDialog({
  strings,
  base,
  className,
}: {
  strings: Strings;
  base: string;
  className: string;
}): ReactNode {
  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={strings.search}
        aria-haspopup="dialog"
        aria-keyshortcuts="/ Control+K Meta+K"
        data-search-button=""
      >
        <Icon name="search" />
        <span>{strings.search}</span>
        <kbd aria-hidden="true">/</kbd>
      </button>
      <dialog className="docs-search" aria-label={strings.search} data-base={base} data-pagefind-ignore="">
        <div className="docs-search-field">
          <Icon name="search" />
          <input type="search" aria-label={strings.search} placeholder={strings.search} autoComplete="off" />
          <button type="button" data-close="">
            {strings.close}
          </button>
        </div>
        <div className="docs-search-results">
          <p
            role="status"
            data-some={strings.results}
            data-none={strings.noResults}
            data-failed={strings.searchFailed}
          />
          <ol />
          <button type="button" data-more="" hidden>
            {strings.more}
          </button>
        </div>
      </dialog>
    </>
  );
}

export function ThemeButton({label, className}: {label: string; className?: string}): ReactNode {
  return (
    <button type="button" className={className} aria-label={label} data-theme-switch="">
      <Icon name="theme" />
    </button>
  );
}
