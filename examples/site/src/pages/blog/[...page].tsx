import {Module} from 'jsx-page-loader/injectors';
import {paginate, type Pagination} from 'jsx-page-loader/site';
import {Intro} from '../../components/Intro';
import {Layout} from '../../components/Layout';
import {Pager} from '../../components/Pager';
import {PostList} from '../../components/PostList';
import {Search} from '../../components/Search';
import {Tags} from '../../components/Tags';
import {allPosts, allTags, teaserOf, type Post} from '../../posts';

const lead = 'Notes on schedules, alerts and the jobs that run while you sleep.';

export async function getStaticPages() {
  return paginate(await allPosts(), {size: 3});
}

export default async function Blog({page}: {page: Pagination<Post>}) {
  const teasers = (await allPosts()).map(teaserOf);
  const list = (
    <>
      <PostList posts={page.items.map(teaserOf)} />
      <Pager page={page} />
    </>
  );
  return (
    <Layout title={page.number > 1 ? `Blog, page ${page.number}` : 'Blog'} description={lead}>
      <div className="container narrow">
        <Intro title="Blog" lead={lead}>
          <Tags tags={await allTags()} />
        </Intro>
        {/* The teasers travel to the browser as data, and the list as HTML. No post's body does. */}
        <Module hydratable>
          <Search posts={teasers}>{list}</Search>
        </Module>
      </div>
    </Layout>
  );
}
