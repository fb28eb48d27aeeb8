import {paginate, slug} from 'jsx-page-loader/site';
import type {Pagination} from 'jsx-page-loader/site';
import {allTags, BLOG} from '@/blog';
import type {Post} from '@/blog';
import Document from '@/components/Document';
import PostList from '@/components/PostList';

export async function getStaticPages() {
  return (await allTags()).flatMap(({name, posts}) =>
    paginate(posts, {size: BLOG.postsPerPage, params: {tag: slug(name)}, props: {name}}),
  );
}

export default function TagPage({name, page}: {name: string; page: Pagination<Post>}) {
  return (
    <Document title={`Posts about ${name}`}>
      <h1 className="headline">
        Posts about <span className="text-accent">{name}</span>
      </h1>
      <PostList page={page} />
    </Document>
  );
}
