import {collection} from 'jsx-page-loader/content';
import type {EntryOf} from 'jsx-page-loader/content';
import {href, slug} from 'jsx-page-loader/site';
import {z} from 'zod';

export const BLOG = {
  title: 'Field Notes',
  description: 'Short notes on writing for the web, and on keeping it light.',
  language: 'en',
  postsPerPage: 3,
};

const posts = collection('./posts/**/*.{md,mdx}', {
  schema: z.object({
    title: z.string(),
    description: z.string(),
    date: z.coerce.date(),
    tags: z.array(z.string().trim().min(1, 'A tag cannot be empty')).default([]),
    cover: z.string().optional(),
    coverAlt: z.string().default(''),
    draft: z.boolean().default(false),
  }),
});

export type Post = EntryOf<typeof posts>;

/** Every post, the newest first. Drafts are among them only under `npm run dev`. */
export async function allPosts(): Promise<Post[]> {
  return (await posts.all()).toSorted((a, b) => b.data.date.getTime() - a.data.date.getTime());
}

/** The posts of each tag. Tags that differ only in letter case or spacing are one. */
export async function allTags() {
  const tags = new Map<string, {name: string; posts: Post[]}>();
  for (const post of await allPosts()) {
    for (const name of post.data.tags) {
      const tag = tags.get(slug(name)) ?? {name, posts: []};
      if (!tag.posts.includes(post)) tag.posts.push(post);
      tags.set(slug(name), tag);
    }
  }
  return [...tags.values()].toSorted((a, b) => a.name.localeCompare(b.name));
}

export const cardUrl = (post: Post) =>
  href(
    import.meta.env.DEV ? '/card.png' : `/cards/${post.id.split('/').map(encodeURIComponent).join('/')}.png`,
  );
export const tagUrl = (tag: string) => href(`/tags/${encodeURIComponent(slug(tag))}/`);

export function formatDate(date: Date): string {
  return date.toLocaleDateString(BLOG.language, {dateStyle: 'long', timeZone: 'UTC'});
}
