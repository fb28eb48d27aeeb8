import {useId, useState} from 'react';
import {monthlyCost, type Rate} from '../plans';
import css from './Calculator.module.css';

const dollars = new Intl.NumberFormat('en-US', {style: 'currency', currency: 'USD'});

export function Calculator({rates}: {rates: Rate[]}) {
  const id = useId();
  const [jobs, setJobs] = useState(80);
  const [yearly, setYearly] = useState(false);
  const best = rates.reduce((a, b) => (monthlyCost(b, jobs) < monthlyCost(a, jobs) ? b : a));
  const cost = monthlyCost(best, jobs) * (yearly ? 10 / 12 : 1);
  return (
    <div className={css.calculator}>
      <div className={css.inputs}>
        <p>
          <label htmlFor={id}>Jobs to watch</label>
          <b>{jobs}</b>
        </p>
        <input
          id={id}
          type="range"
          min={10}
          max={1000}
          step={10}
          value={jobs}
          onChange={(event) => setJobs(event.target.valueAsNumber)}
        />
        <label>
          <input type="checkbox" checked={yearly} onChange={(event) => setYearly(event.target.checked)} /> Pay
          yearly and get two months free
        </label>
      </div>
      <output className={css.result} htmlFor={id}>
        <strong>{dollars.format(cost)}</strong> a month on {best.name}
      </output>
    </div>
  );
}
