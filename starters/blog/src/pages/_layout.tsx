import type {ReactNode} from 'react';
import Document from '@/components/Document';

interface Props {
  title: string;
  description?: string;
  children: ReactNode;
}

/** The layout of the Markdown pages in this folder. Their front matter gives its props. */
export default function Layout({title, description, children}: Props) {
  return (
    <Document title={title} description={description}>
      <article className="max-w-2xl" data-pagefind-body>
        <h1 className="headline">{title}</h1>
        <div className="prose mt-8">{children}</div>
      </article>
    </Document>
  );
}
