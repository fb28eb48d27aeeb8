import type {ReactNode} from 'react';
import css from './Intro.module.css';

export function Intro({title, lead, children}: {title: string; lead: string; children?: ReactNode}) {
  return (
    <header className={css.intro}>
      <h1>{title}</h1>
      <p className="lead">{lead}</p>
      {children && <div className={css.extra}>{children}</div>}
    </header>
  );
}
