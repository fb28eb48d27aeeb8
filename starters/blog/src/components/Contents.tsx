import type {Heading} from 'jsx-page-loader/site';

export default function Contents({headings}: {headings: Heading[]}) {
  const shown = headings.filter(({depth}) => depth === 2 || depth === 3);
  if (shown.length < 2) return null;
  return (
    <nav
      aria-label="Contents"
      className="text-sm lg:sticky lg:top-8 lg:order-last lg:w-52 lg:shrink-0"
      data-pagefind-ignore
    >
      <p className="font-semibold">Contents</p>
      <ol className="mt-3 border-s border-line">
        {shown.map(({id, text, depth}) => (
          <li key={id} className={depth === 3 ? 'ps-8' : 'ps-4'}>
            <a href={`#${id}`} className="block py-1 text-muted hover:text-accent">
              {text}
            </a>
          </li>
        ))}
      </ol>
    </nav>
  );
}
