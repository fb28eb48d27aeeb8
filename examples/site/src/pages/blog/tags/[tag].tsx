import {Intro} from '../../../components/Intro';
import {Layout} from '../../../components/Layout';
import {PostList} from '../../../components/PostList';
import {Tags} from '../../../components/Tags';
import {allPosts, allTags, teaserOf} from '../../../posts';

export async function getStaticPages() {
  return (await allTags()).map((tag) => ({params: {tag}}));
}

export default async function Tag({params: {tag}}: {params: {tag: string}}) {
  const all = await allPosts();
  const posts = all.filter(({data}) => data.tags.includes(tag));
  const title = `Posts tagged “${tag}”`;
  const description = `${posts.length} of the blog’s ${all.length} posts, newest first.`;
  return (
    <Layout title={title} description={description}>
      <div className="container narrow">
        <Intro title={title} lead={description}>
          <Tags tags={await allTags()} />
        </Intro>
        <PostList posts={posts.map(teaserOf)} />
      </div>
    </Layout>
  );
}
