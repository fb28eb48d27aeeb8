import {feed} from 'jsx-page-loader/content';
import {allPosts, BLOG} from '@/blog';

export async function GET() {
  const items = (await allPosts()).map((post) => {
    const {title, description, date} = post.data;
    return {title, description, date, url: post.url, content: post};
  });
  return feed({title: BLOG.title, description: BLOG.description, language: BLOG.language, items});
}
