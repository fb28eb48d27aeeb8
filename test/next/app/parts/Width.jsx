const isWide = window.innerWidth > 100;

export default function Width() {
  return <p id="width">{isWide ? 'Wide' : 'Narrow'}</p>;
}
