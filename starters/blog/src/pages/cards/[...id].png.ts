import {allPosts} from '@/blog';
import {drawCard} from '@/card';

export async function getStaticPages() {
  return (await allPosts()).map(({id, data}) => ({params: {id}, props: {title: data.title}}));
}

export const GET = ({title}: {title: string}) => drawCard(title);
