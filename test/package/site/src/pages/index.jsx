import {allPages} from 'jsx-page-loader/site';
import Document from '../components/Document.jsx';

export default function Home({title, brand}) {
  return (
    <Document title={`${title} | ${brand}`}>
      {allPages().map(({url}) => (
        <a key={url} href={url}>
          {url}
        </a>
      ))}
    </Document>
  );
}
