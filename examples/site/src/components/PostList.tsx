import {PostDate} from './PostDate';
import css from './PostList.module.css';

export type Teaser = Record<'url' | 'title' | 'description' | 'date', string>;

export function PostList({posts, heading: Heading = 'h2'}: {posts: Teaser[]; heading?: 'h2' | 'h3'}) {
  return (
    <div className={css.posts}>
      {posts.map(({url, title, description, date}) => (
        <article key={url}>
          <PostDate date={date} />
          <Heading>
            <a href={url}>{title}</a>
          </Heading>
          <p>{description}</p>
        </article>
      ))}
    </div>
  );
}
