import type {Pagination} from 'jsx-page-loader/site';
import type {Post} from '@/blog';
import PostFacts from './PostFacts';
import Tags from './Tags';

export default function PostList({page}: {page: Pagination<Post>}) {
  return (
    <>
      <div className="mt-12 grid gap-12 sm:mt-16">
        {!page.total && <p className="font-serif text-xl text-muted">There are no posts yet.</p>}
        {page.items.map((post) => (
          <Summary key={post.id} post={post} />
        ))}
      </div>
      {page.count > 1 && (
        <nav aria-label="Pages" className="mt-16 grid grid-cols-3 text-sm font-medium text-accent">
          {page.previous && (
            <a href={page.previous} rel="prev" className="hover:underline">
              ← Newer posts
            </a>
          )}
          <span className="col-start-2 text-center font-normal text-muted">
            Page {page.number} of {page.count}
          </span>
          {page.next && (
            <a href={page.next} rel="next" className="text-end hover:underline">
              Older posts →
            </a>
          )}
        </nav>
      )}
    </>
  );
}

function Summary({post}: {post: Post}) {
  const {title, description, cover, tags} = post.data;
  return (
    <article className="relative flex flex-col gap-x-10 gap-y-4 sm:flex-row sm:items-center">
      {cover && (
        <img
          src={cover}
          alt=""
          sizes="(min-width: 40rem) 20rem, 100vw"
          className="aspect-video w-full shrink-0 rounded-lg object-cover sm:aspect-3/2 sm:w-2/5 sm:max-w-80"
        />
      )}
      <div>
        <PostFacts post={post} />
        <h2 className="mt-2 font-serif text-3xl/tight font-medium tracking-tight">
          {/* The link stretches over the whole summary. */}
          <a href={post.url} className="after:absolute after:inset-0 hover:text-accent">
            {title}
          </a>
        </h2>
        <p className="mt-2 font-serif text-lg/snug text-muted">{description}</p>
        <Tags tags={tags} />
      </div>
    </article>
  );
}
