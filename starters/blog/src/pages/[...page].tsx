import {paginate} from 'jsx-page-loader/site';
import type {Pagination} from 'jsx-page-loader/site';
import {allPosts, BLOG} from '@/blog';
import type {Post} from '@/blog';
import Document from '@/components/Document';
import PostList from '@/components/PostList';

/** The home page, and then /2/, /3/ and so on. */
export async function getStaticPages() {
  return paginate(await allPosts(), {size: BLOG.postsPerPage});
}

export default function Home({page}: {page: Pagination<Post>}) {
  const isFirst = page.number === 1;
  return (
    <Document title={isFirst ? undefined : `Page ${page.number}`}>
      <h1 className="headline max-w-3xl">{isFirst ? BLOG.description : 'Older posts'}</h1>
      <PostList page={page} />
    </Document>
  );
}
