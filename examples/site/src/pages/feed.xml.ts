import {feed} from 'jsx-page-loader/content';
import {allPosts, teaserOf} from '../posts';

export async function GET({site}: {site: {name: string; note: string}}) {
  const items = (await allPosts()).map((post) => ({...teaserOf(post), content: post}));
  return feed({title: site.name, description: site.note, items});
}
