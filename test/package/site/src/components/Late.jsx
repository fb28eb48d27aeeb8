export default function Late() {
  return <output>LAZY_ISLAND</output>;
}
