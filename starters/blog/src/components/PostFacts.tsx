import {formatDate} from '@/blog';
import type {Post} from '@/blog';

const WORDS_A_MINUTE = 220;

export default function PostFacts({post: {data, words}}: {post: Post}) {
  return (
    <p className="text-sm text-muted" data-pagefind-ignore>
      {data.draft && <strong className="text-accent">Draft · </strong>}
      <time dateTime={data.date.toISOString()}>{formatDate(data.date)}</time> ·{' '}
      {Math.ceil(words / WORDS_A_MINUTE)} min read
    </p>
  );
}
