import Image from 'next/image';

const stock = () => fetch(`${process.env.TEA_API}/stock`).then((response) => response.text());

export const generateStaticParams = () => [{all: ['hot', 'black']}];
export const generateMetadata = async () => ({title: await stock()});

export default async function Tag({params}) {
  return (
    <>
      <h1>
        {(await params).all.join(' and ')}: {await stock()}
      </h1>
      <Image src={`${process.env.TEA_API}/photos/cup.jpg`} alt="A cup" width={50} height={50} />
    </>
  );
}
