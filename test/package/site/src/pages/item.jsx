import {Module} from 'jsx-page-loader/injectors';
import Counter from '../components/Counter.jsx';
import Document from '../components/Document.jsx';

export async function getStaticPages() {
  return [1, 2].map((number) => ({output: `items/${number}.html`, props: {number}}));
}

export default function Item({number}) {
  return (
    <Document title={`Item ${number}`}>
      <Module hydratable when="idle">
        <Counter id="c" start={number} />
      </Module>
    </Document>
  );
}
