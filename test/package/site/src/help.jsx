import {lazy, Suspense} from 'react';
import Banner from './components/Banner.jsx';
import Document from './components/Document.jsx';

const Poem = lazy(() => import('./components/Poem.jsx'));

export default function Help({topics}) {
  return (
    <Document title={topics.join(' and ')}>
      <Banner>Help</Banner>
      <Suspense fallback="FALLBACK">
        <Poem />
      </Suspense>
    </Document>
  );
}
