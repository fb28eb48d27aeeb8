import Counter from '@/components/Counter';
import Layout from './_layout';

export default function Home() {
  return (
    <Layout title="My site">
      <h1>Your site is running</h1>
      <p>
        This page is <code>src/pages/index.tsx</code>. It was rendered to HTML at build time, and none of its
        code reached your browser. Edit it, and this tab follows.
      </p>
      <section className="card">
        <h2>An island</h2>
        <p>
          The button comes from a file that starts with <code>'use client'</code>, so it is the only part of
          the page that runs here.
        </p>
        <Counter start={0} />
      </section>
    </Layout>
  );
}
