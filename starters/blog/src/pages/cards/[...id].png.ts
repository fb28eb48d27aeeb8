import {allPosts} from '@/blog';
import {drawCard} from '@/card';

export async function getStaticPages() {
  // Drawing every card would slow the development server's start. Open /card.png there to see the design.
  if (import.meta.env.DEV) return [];
  return (await allPosts()).map(({id, data}) => ({params: {id}, props: {title: data.title}}));
}

export const GET = ({title}: {title: string}) => drawCard(title);
