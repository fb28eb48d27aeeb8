import {useEffect, useId, useState} from 'react';
import * as classes from './Counter.module.css';

export default function Counter({id, start = 0, children}) {
  const ownId = useId();
  const [value, setValue] = useState(start);
  const [live, setLive] = useState(false);
  useEffect(() => setLive(true), []);
  // Hydration keeps the attributes of the HTML, so `data-live` shows the id that the browser came up with.
  return (
    <section data-id={ownId}>
      <button
        id={id}
        className={classes.counter}
        data-live={live ? ownId : undefined}
        onClick={() => setValue(value + 1)}
      >
        Count {value}
      </button>
      {children}
    </section>
  );
}
