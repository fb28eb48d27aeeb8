'use client';
import {Children, useContext, useEffect, useState} from 'react';
import {Theme} from './providers.jsx';

export function Tabs({children}) {
  const [open, setOpen] = useState(0);
  return (
    <div>
      <button id="next" onClick={() => setOpen(1)}>
        Next, {useContext(Theme)}
      </button>
      {Children.toArray(children)[open]}
    </div>
  );
}

export function Row() {
  const [value, setValue] = useState(0);
  const [live, setLive] = useState();
  useEffect(() => setLive(true), []);
  return (
    <tr>
      <td>
        <button id="row" data-live={live} onClick={() => setValue(value + 1)}>
          Count {value}
        </button>
      </td>
    </tr>
  );
}
