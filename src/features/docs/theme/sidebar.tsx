import type {ReactNode} from 'react';
import {href} from '../../../injectors/site.js';
import {SIDEBARS_FILE} from '../model/types.js';
import type {Frame, ShownItem, ShownList} from '../model/types.js';

/** `browser/sidebar.ts` writes the same markup for what a page leaves out. */
export function Sidebar({frame: {sidebar, strings}}: {frame: Frame}): ReactNode {
  return (
    <nav className="docs-sidebar" aria-label={strings.pages} data-src={href(`/${SIDEBARS_FILE}`)}>
      {listOf(sidebar, strings.more)}
    </nav>
  );
}

function listOf({key, items, start, before, after}: ShownList, more: string): ReactNode {
  // Without the script, this link leads to a page that shows the next part of the list.
  const rest = (url: string | undefined): ReactNode =>
    url && (
      <li className="docs-more">
        <a href={url}>{more}</a>
      </li>
    );
  return (
    <ul data-key={key} data-start={start || undefined}>
      {rest(before)}
      {items.map((item, index) => itemOf(item, index, more))}
      {rest(after)}
    </ul>
  );
}

function itemOf({label, url, isCurrent, isOpen, list}: ShownItem, key: number, more: string): ReactNode {
  return (
    <li key={key}>
      {url && (
        <a href={url} aria-current={isCurrent ? 'page' : undefined}>
          {label}
        </a>
      )}
      {list && (
        <details open={isOpen}>
          {url ? <summary aria-label={label} /> : <summary>{label}</summary>}
          {listOf(list, more)}
        </details>
      )}
    </li>
  );
}
