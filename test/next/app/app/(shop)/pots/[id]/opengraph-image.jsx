import {ImageResponse} from 'next/og';

export const size = {width: 120, height: 63};
export const alt = 'A card';
export const generateStaticParams = () => [{id: 'red'}];

export default async function Card({params}) {
  return new ImageResponse(
    <div style={{background: 'red', width: '100%', height: '100%'}}>{(await params).id}</div>,
    size,
  );
}
