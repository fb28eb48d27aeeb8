export default function Poem() {
  return (
    <div id="poem">
      {Array.from({length: 600}, (_, line) => (
        <p key={line}>{`${line}日本語の詩🍵é`}</p>
      ))}
    </div>
  );
}
