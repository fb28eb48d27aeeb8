import Image from 'next/image';
import mark from './mark.svg';
import pot from './pot.jpg';

export default function Home() {
  return (
    <main>
      <h1>{process.env.MOTTO}</h1>
      <p>
        {pot.width} by {pot.height}, and {mark.width}
      </p>
      <Image src={pot} alt="A pot" width={300} placeholder="blur" priority />
      <div className="frame">
        <Image src={pot} alt="" fill sizes="200px" />
      </div>
      <Image src={mark} alt="" />
    </main>
  );
}
