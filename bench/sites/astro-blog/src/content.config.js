import {glob} from 'astro/loaders';
import {z} from 'astro/zod';
import {defineCollection} from 'astro:content';

const schema = ({image}) =>
  z.object({
    title: z.string(),
    description: z.string(),
    date: z.coerce.date(),
    tags: z.array(z.string()).default([]),
    cover: image().optional(),
  });

export const collections = {
  posts: defineCollection({loader: glob({pattern: '*.md', base: './src/posts'}), schema}),
};
