'use client';

import {useState} from 'react';
import styles from './Counter.module.css';

export default function Counter({start}: {start: number}) {
  const [count, setCount] = useState(start);
  return (
    <button type="button" className={styles.button} onClick={() => setCount(count + 1)}>
      Clicks: {count}
    </button>
  );
}
