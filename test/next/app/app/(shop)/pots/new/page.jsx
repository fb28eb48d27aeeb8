export default function NewPots() {
  return <h1>New pots</h1>;
}
