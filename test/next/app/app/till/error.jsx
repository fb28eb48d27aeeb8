'use client';

export default function Broken({error, reset}) {
  return (
    <button id="reset" onClick={reset}>
      {error.message}
    </button>
  );
}
