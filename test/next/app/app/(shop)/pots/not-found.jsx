export default function NoPot() {
  return <h1>No such pot</h1>;
}
