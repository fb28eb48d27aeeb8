import {Contents} from '../../components/Contents';
import {Intro} from '../../components/Intro';
import {Layout} from '../../components/Layout';
import {PostDate} from '../../components/PostDate';
import {Tags} from '../../components/Tags';
import {allPosts, type Post} from '../../posts';
import '../../styles/prose.css';

export async function getStaticPages() {
  return (await allPosts()).map((post) => ({params: {id: post.id}, props: {post}}));
}

export default function PostPage({post}: {post: Post}) {
  const {title, description, date, tags} = post.data;
  return (
    <Layout title={title} description={description}>
      <article className="container narrow">
        <Intro title={title} lead={description}>
          <PostDate date={date} />
          <Tags tags={tags} />
        </Intro>
        <Contents headings={post.headings} />
        <div className="prose">
          <post.Content />
        </div>
      </article>
    </Layout>
  );
}
