import type {ReactNode} from 'react';

export {Badge, Card, Card as LinkCard, Cards as CardGrid, Steps, Tab as TabItem, Tabs} from '../content.js';

export function Aside({
  type = 'note',
  title,
  children,
}: {
  type?: string;
  title?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className={`callout callout-${type}`} role="note">
      <p className="callout-title">{title ?? type.replace(/^./, (letter) => letter.toUpperCase())}</p>
      {children}
    </div>
  );
}
