import {useId, useState, type ReactNode} from 'react';
import {PostList, type Teaser} from './PostList';
import css from './Search.module.css';

/** Shows its children until something is typed, and then the posts that match. */
export function Search({posts, children}: {posts: Teaser[]; children: ReactNode}) {
  const id = useId();
  const [query, setQuery] = useState('');
  const words = query.toLowerCase().split(/\s+/);
  const found = posts.filter(({title, description}) =>
    words.every((word) => `${title} ${description}`.toLowerCase().includes(word)),
  );
  return (
    <>
      <div className={css.search} role="search">
        <label htmlFor={id}>Search the blog</label>
        <p role="status">
          {found.length} of {posts.length} posts
        </p>
        <input
          id={id}
          type="search"
          placeholder="Try “backup”"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
      </div>
      {found.length === 0 && <p className={css.empty}>No post matches. Try fewer words.</p>}
      {query ? <PostList posts={found} /> : children}
    </>
  );
}
