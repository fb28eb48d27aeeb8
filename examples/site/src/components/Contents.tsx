import type {Heading} from 'jsx-page-loader/content';
import css from './Contents.module.css';

export function Contents({headings}: {headings: Heading[]}) {
  if (headings.length < 2) return null;
  return (
    <nav className={css.contents} aria-label="On this page">
      <p>On this page</p>
      {headings.map(({id, text}) => (
        <a key={id} href={`#${id}`}>
          {text}
        </a>
      ))}
    </nav>
  );
}
