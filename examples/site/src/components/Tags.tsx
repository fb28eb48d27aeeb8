import {currentPage} from 'jsx-page-loader/site';
import css from './Tags.module.css';

export function Tags({tags}: {tags: string[]}) {
  return (
    <nav className={css.tags} aria-label="Tags">
      {tags.map((tag) => {
        const url = `/blog/tags/${tag}/`;
        return (
          <a key={tag} href={url} aria-current={url === currentPage().url ? 'page' : undefined}>
            {tag}
          </a>
        );
      })}
    </nav>
  );
}
