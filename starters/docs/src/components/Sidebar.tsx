import type {Item} from '../navigation';

interface Props {
  items: Item[];
  url: string;
}

/** A column on a wide screen. On a narrow one it is a popover, which the menu button opens with no script. */
export default function Sidebar(props: Props) {
  return (
    <nav id="sidebar" className="sidebar" aria-label="Pages" popover="auto">
      <List {...props} />
    </nav>
  );
}

function List({items, url}: Props) {
  return (
    <ul>
      {items.map((item) => (
        <li key={item.url ?? item.title}>
          {item.items ? (
            <>
              <strong>{item.title}</strong>
              <List items={item.items} url={url} />
            </>
          ) : (
            <a href={item.url} aria-current={item.url === url ? 'page' : undefined}>
              {item.title}
            </a>
          )}
        </li>
      ))}
    </ul>
  );
}
