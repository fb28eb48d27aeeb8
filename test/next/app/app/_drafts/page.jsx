export default function Draft() {
  return <h1>No route</h1>;
}
