import type {Heading} from 'jsx-page-loader/site';

export default function Contents({headings}: {headings: Heading[]}) {
  const shown = headings.filter(({depth}) => depth === 2 || depth === 3);
  if (!shown.length) return null;
  return (
    <nav className="contents" aria-label="On this page">
      <strong>On this page</strong>
      <ul>
        {shown.map(({id, text, depth}) => (
          <li key={id} data-depth={depth}>
            <a href={`#${id}`}>{text}</a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
