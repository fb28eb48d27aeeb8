import {Module} from 'jsx-page-loader/injectors';
import {Layout} from '../../components/Layout';
import {Intro} from '../../components/Intro';
import {Search} from '../../components/Search';
import {Tags} from '../../components/Tags';
import {allPosts, allTags} from '../../posts';

const lead = 'Notes on schedules, alerts and the jobs that run while you sleep.';

export default function Blog() {
  // What an island uses is written into the page, so it gets these four fields and not whole posts.
  const posts = allPosts().map(({url, title, description, date}) => ({url, title, description, date}));
  return (
    <Layout title="Blog" description={lead}>
      <div className="container narrow">
        <Intro title="Blog" lead={lead}>
          <Tags tags={allTags()} />
        </Intro>
        <Module hydratable>
          <Search posts={posts} />
        </Module>
      </div>
    </Layout>
  );
}
