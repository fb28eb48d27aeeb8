import {Tabs} from '@/parts/Tabs';

export const metadata = {title: {default: 'Pots', template: '%s pot'}, twitter: {creator: '@ann'}};

export default function Pots({children}) {
  return (
    <section>
      <Tabs />
      {children}
    </section>
  );
}
