import {flatten} from '../navigation';
import type {Item} from '../navigation';

/** Links to the pages before and after this one in the sidebar. */
export default function Neighbours({items, url}: {items: Item[]; url: string}) {
  const pages = flatten(items);
  const index = pages.findIndex((page) => page.url === url);
  if (index < 0) return null;
  const [previous, next] = [pages[index - 1], pages[index + 1]];
  return (
    <nav className="neighbours" aria-label="Previous and next">
      {previous && (
        <a href={previous.url} rel="prev">
          <small>Previous</small> {previous.title}
        </a>
      )}
      {next && (
        <a href={next.url} rel="next">
          <small>Next</small> {next.title}
        </a>
      )}
    </nav>
  );
}
