import type {ReactNode} from 'react';
import {currentPage} from '../../../injectors/site.js';
import type {Frame} from '../model/types.js';
import {Icon} from './icon.js';

/** A column in a wide window, and a bar that unfolds in a narrow one. The stylesheet shows one of the two. */
export function Contents({frame: {strings}}: {frame: Frame}): ReactNode {
  const headings = (currentPage().headings ?? []).filter(({depth}) => depth === 2 || depth === 3);
  if (!headings.length) return null;
  const isFlat = headings.every(({depth}) => depth === 3);
  const list = (
    <ul>
      {headings.map(({id, text, depth}, index) => (
        <li key={index} data-depth={isFlat ? undefined : depth}>
          <a href={`#${id}`}>{text}</a>
        </li>
      ))}
    </ul>
  );
  return (
    <nav className="docs-contents" aria-label={strings.contents}>
      <details>
        <summary>{strings.contents}</summary>
        {list}
      </details>
      <div>
        <p>{strings.contents}</p>
        {list}
      </div>
    </nav>
  );
}

export function PageFooter({frame: {editUrl, updated, previous, next, strings}}: {frame: Frame}): ReactNode {
  return (
    <>
      {(editUrl ?? updated) && (
        <p className="docs-meta">
          {editUrl && (
            <a href={editUrl}>
              <Icon name="edit" />
              {strings.edit}
            </a>
          )}
          {updated && (
            <span>
              {strings.updated}: <time dateTime={updated.iso}>{updated.text}</time>
            </span>
          )}
        </p>
      )}
      {(previous ?? next) && (
        <nav className="docs-neighbours" aria-label={`${strings.previous}, ${strings.next}`}>
          {previous && (
            <a href={previous.url} rel="prev">
              <small>{strings.previous}</small> {previous.label}
            </a>
          )}
          {next && (
            <a href={next.url} rel="next">
              <small>{strings.next}</small> {next.label}
            </a>
          )}
        </nav>
      )}
    </>
  );
}

export function Footer({frame: {footer}}: {frame: Frame}): ReactNode {
  return footer && <footer className="docs-footer">{footer}</footer>;
}
