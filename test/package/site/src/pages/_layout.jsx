import Document from '../components/Document.jsx';

export default function Layout({title, brand, children}) {
  return (
    <Document title={`${title} | ${brand}`}>
      <main>{children}</main>
    </Document>
  );
}
