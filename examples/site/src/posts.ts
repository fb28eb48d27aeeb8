import {allPages} from 'jsx-page-loader/site';

/** The front matter of a post. */
export interface PostProps {
  title: string;
  description: string;
  date: string;
  tags: string[];
}

export interface Post extends PostProps {
  url: string;
}

/** Newest first. A post is any page that has a date. */
export function allPosts(): Post[] {
  return allPages<PostProps>()
    .filter(({props}) => props.date)
    .map(({url, props}) => ({...props, url}))
    .toSorted((a, b) => b.date.localeCompare(a.date));
}

export function allTags(): string[] {
  return [...new Set(allPosts().flatMap((post) => post.tags))].toSorted();
}
