import {notFound} from 'next/navigation';

export const generateStaticParams = () => ['red', 'sea green', 'gone', 'new'].map((id) => ({id}));

export async function generateMetadata({params}, parent) {
  const {id} = await params;
  const {description} = await parent;
  return {
    title: id,
    openGraph: {type: 'article', description: `${description}!`, tags: ['a', 'b'], url: `/pots/${id}`},
  };
}

export default async function Pot({params}) {
  const {id} = await params;
  if (id === 'gone') notFound();
  return <h1>{id}</h1>;
}
