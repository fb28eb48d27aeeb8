import {Layout} from './Layout.jsx';

export default function Static({title}) {
  return (
    <Layout title={title}>
      <p>This page has no Module, so it ships no JavaScript.</p>
    </Layout>
  );
}
