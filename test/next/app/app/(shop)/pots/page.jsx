export const metadata = {title: 'All', icons: {apple: '/shop/cup.png'}};

export default function AllPots() {
  return <h1>All pots</h1>;
}
