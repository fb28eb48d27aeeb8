'use client';

import {Children, isValidElement, useId, useState} from 'react';
import type {KeyboardEvent, ReactNode} from 'react';
import styles from './Tabs.module.css';

interface TabProps {
  label: string;
  children: ReactNode;
}

export function Tab({children}: TabProps) {
  return children;
}

/** An island. What stands inside each `<Tab>` arrives as HTML, and ships no code. */
export function Tabs({children}: {children: ReactNode}) {
  const tabs = Children.toArray(children).filter((child) => isValidElement<TabProps>(child));
  const [chosen, setChosen] = useState(0);
  const id = useId();

  function move(event: KeyboardEvent<HTMLElement>) {
    const step = {ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: -1}[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const index = (step + tabs.length) % tabs.length;
    setChosen(index);
    event.currentTarget.querySelectorAll('button')[index].focus();
  }

  return (
    <div className={styles.tabs}>
      <div role="tablist" onKeyDown={move} data-pagefind-ignore>
        {tabs.map(({props: {label}}, index) => (
          <button
            key={label}
            id={`${id}tab${index}`}
            type="button"
            role="tab"
            aria-selected={index === chosen}
            aria-controls={`${id}panel${index}`}
            tabIndex={index === chosen ? 0 : -1}
            onClick={() => setChosen(index)}
          >
            {label}
          </button>
        ))}
      </div>
      {tabs.map((tab, index) => (
        <div
          key={tab.props.label}
          id={`${id}panel${index}`}
          role="tabpanel"
          aria-labelledby={`${id}tab${index}`}
          hidden={index !== chosen}
        >
          {tab}
        </div>
      ))}
    </div>
  );
}
