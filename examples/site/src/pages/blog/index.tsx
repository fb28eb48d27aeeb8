import {Module} from 'jsx-page-loader/injectors';
import {Layout} from '../../components/Layout';
import {Intro} from '../../components/Intro';
import {Search} from '../../components/Search';
import {Tags} from '../../components/Tags';
import {allPosts, allTags} from '../../posts';

const lead = 'Notes on schedules, alerts and the jobs that run while you sleep.';

export default function Blog() {
  const posts = allPosts();
  return (
    <Layout title="Blog" description={lead}>
      <div className="container narrow">
        <Intro title="Blog" lead={lead}>
          <Tags tags={allTags()} />
        </Intro>
        {/* Only the fields that are read in here travel to the browser, not whole posts. */}
        <Module hydratable>
          <Search posts={posts.map(({url, title, description, date}) => ({url, title, description, date}))} />
        </Module>
      </div>
    </Layout>
  );
}
