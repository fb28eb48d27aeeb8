import {allContent, pageContent} from '../../content.js';
import settings from '../../settings.js';
import Counter from '../Counter.jsx';

export const generateStaticParams = () => allContent(settings.pages).map(({name}) => ({name}));

const contentOf = async (params) => pageContent(Number((await params).name.slice('page-'.length)));

export const generateMetadata = async ({params}) => ({title: (await contentOf(params)).title});

export default async function Page({params}) {
  const {title, start, paragraphs} = await contentOf(params);
  return (
    <>
      <h1>{title}</h1>
      {paragraphs.map((paragraph, index) => (
        <p key={index}>{paragraph}</p>
      ))}
      <Counter start={start} />
    </>
  );
}
