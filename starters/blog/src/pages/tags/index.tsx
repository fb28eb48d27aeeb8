import {allTags, tagUrl} from '@/blog';
import Document from '@/components/Document';

export default async function TagList() {
  const tags = await allTags();
  return (
    <Document title="Tags">
      <h1 className="headline">Tags</h1>
      <ul className="mt-10 max-w-2xl divide-y divide-line">
        {tags.map(({name, posts}) => (
          <li key={name}>
            <a href={tagUrl(name)} className="flex items-baseline justify-between py-4 hover:text-accent">
              <span className="font-serif text-2xl">{name}</span>
              <span className="text-sm text-muted">
                {posts.length} {posts.length === 1 ? 'post' : 'posts'}
              </span>
            </a>
          </li>
        ))}
      </ul>
    </Document>
  );
}
