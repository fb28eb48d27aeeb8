import {tagUrl} from '@/blog';

export default function Tags({tags}: {tags: string[]}) {
  if (!tags.length) return null;
  return (
    <ul aria-label="Tags" className="mt-4 flex flex-wrap gap-2 text-sm" data-pagefind-ignore>
      {tags.map((tag) => (
        <li key={tag}>
          <a
            href={tagUrl(tag)}
            className="relative block rounded-full bg-tint px-3 py-1 text-muted hover:text-accent"
          >
            {tag}
          </a>
        </li>
      ))}
    </ul>
  );
}
