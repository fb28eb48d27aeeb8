// The theme's search dialog and theme switch, for a site with a layout of its own. Each brings its script.
import type {ReactNode} from 'react';
import {currentPage, href} from '../../../injectors/site.js';
import {memoize} from '../../../shared/memoize.js';
import {stringsOf} from '../model/strings.js';
import type {Strings} from '../model/strings.js';
import {browserScript} from './browser-script.js';
import {SearchDialog, ThemeButton} from './buttons.js';

interface Props {
  /** The button's class. */
  className?: string;
  /** The language of its words. The default is the page's locale, or English. */
  lang?: string;
  strings?: Partial<Strings>;
}

const scriptOf = memoize(browserScript);
const wordsOf = ({lang, strings}: Props): Strings => ({
  ...stringsOf(lang ?? currentPage().locale ?? 'en'),
  ...strings,
});

/** A button, and a dialog for the index that `search()` writes. Its styles are `jsx-page-loader/docs/search.css`. */
export function Search(props: Props): ReactNode {
  return (
    <>
      <SearchDialog
        strings={wordsOf(props)}
        base={href('/')}
        className={props.className ?? 'docs-search-button'}
      />
      <script type="module" dangerouslySetInnerHTML={{__html: scriptOf('search')}} />
    </>
  );
}

/** Goes in `<head>`, where it sets `data-theme` on `<html>` before the first paint. */
export function ThemeScript(): ReactNode {
  return <script dangerouslySetInnerHTML={{__html: scriptOf('theme')}} />;
}

export function ThemeSwitch(props: Props): ReactNode {
  return <ThemeButton label={wordsOf(props).theme} className={props.className} />;
}
