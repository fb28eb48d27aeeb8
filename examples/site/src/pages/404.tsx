import {Layout} from '../components/Layout';
import {Intro} from '../components/Intro';

const description = 'There is no page at this address. It may have moved, or the link may have a typo.';

export default function NotFound() {
  return (
    <Layout title="Page not found" description={description}>
      <div className="container narrow">
        <Intro title="This page didn’t check in" lead={description}>
          <a className="button" href="/">
            Go to the home page
          </a>
        </Intro>
      </div>
    </Layout>
  );
}
