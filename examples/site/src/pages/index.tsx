import {Layout} from '../components/Layout';
import {PostList} from '../components/PostList';
import {allPosts, teaserOf} from '../posts';
import css from './index.module.css';

const description =
  'Tickwarden listens for your backups, imports and nightly reports, and tells you the minute one of them goes quiet.';

export default async function Home() {
  const latest = (await allPosts()).slice(0, 3).map(teaserOf);
  return (
    <Layout title="Monitoring for scheduled jobs" description={description}>
      <section className={css.hero}>
        <div className="container">
          <div>
            <p className={css.eyebrow}>Monitoring for scheduled jobs</p>
            <h1>
              Know when a job <em>doesn’t</em> run.
            </h1>
            <p className="lead">{description}</p>
            <p className={css.actions}>
              <a className="button" href="/blog/first-check/">
                Watch your first job
              </a>
              <a className="button quiet" href="/pricing/">
                See pricing
              </a>
            </p>
          </div>
          <img
            src="../images/dashboard.svg"
            alt="A dashboard of four jobs. Three are on time, and the invoice export is late."
            width={560}
            height={420}
          />
        </div>
      </section>

      <div className="container">
        <section className={css.features} aria-label="Features">
          <div>
            <img src="../images/clock.svg" alt="" width={44} height={44} />
            <h2>Knows your schedule</h2>
            <p>Paste a cron expression and pick a time zone. Clock changes are taken care of.</p>
          </div>
          <div>
            <img src="../images/bell.svg" alt="" width={44} height={44} />
            <h2>Alerts you once</h2>
            <p>One message when a job is late and one when it is back, by email, text or webhook.</p>
          </div>
          <div>
            <img src="../images/chart.svg" alt="" width={44} height={44} />
            <h2>Spots the slow drift</h2>
            <p>Every run is timed, so you see a job outgrow its window weeks before it does.</p>
          </div>
        </section>

        <section className={css.setup}>
          <div>
            <h2>One line to set up</h2>
            <p className="lead">
              There is nothing to install. If your job can make a request, it can check in.
            </p>
          </div>
          <pre>
            <code>
              <span>{'# Check in only if it worked.\n'}</span>
              {'./backup.sh && curl -fsS \\\n  https://example.com/ping/db'}
            </code>
          </pre>
        </section>

        <section className={css.latest}>
          <h2>From the blog</h2>
          <PostList posts={latest} heading="h3" />
        </section>
      </div>
    </Layout>
  );
}
