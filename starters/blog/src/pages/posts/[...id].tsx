import {allPosts, cardUrl} from '@/blog';
import type {Post} from '@/blog';
import Contents from '@/components/Contents';
import Document from '@/components/Document';
import PostFacts from '@/components/PostFacts';
import Tags from '@/components/Tags';

export async function getStaticPages() {
  return (await allPosts()).map((post) => ({params: {id: post.id}, props: {post}}));
}

export default function PostPage({post}: {post: Post}) {
  const {title, description, tags, cover, coverAlt} = post.data;
  return (
    <Document title={title} description={description} card={cardUrl(post)}>
      <article data-pagefind-body>
        <header className="max-w-3xl">
          <PostFacts post={post} />
          <h1 className="headline mt-4">{title}</h1>
          <p className="mt-4 font-serif text-2xl/snug text-muted">{description}</p>
          <Tags tags={tags} />
        </header>
        {cover && (
          <img
            src={cover}
            alt={coverAlt}
            sizes="(min-width: 64rem) 60rem, 100vw"
            className="mt-10 aspect-video w-full rounded-lg object-cover sm:aspect-5/2"
          />
        )}
        <div className="mt-12 flex flex-col justify-between gap-10 lg:flex-row lg:items-start">
          <Contents headings={post.headings} />
          <div className="max-w-2xl min-w-0 grow">
            <div className="prose">
              <post.Content />
            </div>
          </div>
        </div>
      </article>
    </Document>
  );
}
