import {collection, type EntryOf} from 'jsx-page-loader/content';
import {z} from 'zod';

const posts = collection('./posts/*.md', {
  schema: z.object({
    title: z.string(),
    description: z.string(),
    date: z.iso.date(),
    tags: z.array(z.string()),
  }),
});

export type Post = EntryOf<typeof posts>;

/** Newest first. */
export async function allPosts(): Promise<Post[]> {
  return (await posts.all()).toSorted((a, b) => b.data.date.localeCompare(a.data.date));
}

export async function allTags(): Promise<string[]> {
  return [...new Set((await posts.all()).flatMap(({data}) => data.tags))].toSorted();
}

/** What a list shows of a post. */
export function teaserOf({id, data: {title, description, date}}: Post) {
  return {url: `/blog/${id}/`, title, description, date};
}
