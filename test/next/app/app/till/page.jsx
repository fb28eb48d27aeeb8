'use client';
import dynamic from 'next/dynamic';
import Image from 'next/image';
import {usePathname, useRouter, useSearchParams} from 'next/navigation';
import Script from 'next/script';
import {Suspense, useEffect, useState} from 'react';
import pot from '../pot.jpg';

const Width = dynamic(() => import('@/parts/Width'), {ssr: false, loading: () => <p>Measuring</p>});

function Order() {
  const pots = useSearchParams();
  const [first] = useState(pots.get('pot'));
  return (
    <p id="order">
      {first ?? 'none'} then {pots.get('pot') ?? 'none'}
    </p>
  );
}

export default function Till() {
  const router = useRouter();
  const [count, setCount] = useState(0);
  const [isLive, setLive] = useState();
  useEffect(() => setLive(''), []);
  if (count === 3) throw new Error('Spilt');
  return (
    <main>
      <h1>
        {usePathname()} {process.env.NEXT_PUBLIC_CITY} {process.env.NEXT_PUBLIC_UNSET ?? 'unset'}
      </h1>
      <button id="c" data-live={isLive} onClick={() => setCount(count + 1)}>
        Count {count}
      </button>
      <button id="blue" onClick={() => router.replace('/till?pot=blue')}>
        Blue
      </button>
      <button id="pay" onClick={() => router.push('/pots/red')}>
        Pay
      </button>
      <Suspense>
        <Order />
      </Suspense>
      <Width />
      <Image src={pot} alt="" width={100} />
      <Script src="/shop/till.js" onLoad={() => (document.body.dataset.till = window.till)} />
    </main>
  );
}
