import type {Pagination} from 'jsx-page-loader/site';
import css from './Pager.module.css';

export function Pager({page: {number, count, previous, next}}: {page: Pagination<unknown>}) {
  return (
    <nav className={css.pager} aria-label="Pages">
      {previous && <a href={previous}>← Newer</a>}
      <p>
        Page {number} of {count}
      </p>
      {next && <a href={next}>Older →</a>}
    </nav>
  );
}
