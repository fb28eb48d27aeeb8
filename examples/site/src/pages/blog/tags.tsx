import type {PageProps} from 'jsx-page-loader/injectors';
import type {StaticPage} from 'jsx-page-loader/site';
import {Layout} from '../../components/Layout';
import {Intro} from '../../components/Intro';
import {PostList} from '../../components/PostList';
import {Tags} from '../../components/Tags';
import {allPosts, allTags} from '../../posts';

export function getStaticPages(): StaticPage<{tag: string}>[] {
  return allTags().map((tag) => ({output: `blog/tags/${tag}.html`, props: {tag}}));
}

export default function Tag({tag}: PageProps<{tag: string}>) {
  const posts = allPosts().filter((post) => post.tags.includes(tag));
  const title = `Posts tagged “${tag}”`;
  const description = `${posts.length} of the blog’s ${allPosts().length} posts, newest first.`;
  return (
    <Layout title={title} description={description}>
      <div className="container narrow">
        <Intro title={title} lead={description}>
          <Tags tags={allTags()} />
        </Intro>
        <PostList posts={posts} />
      </div>
    </Layout>
  );
}
