// The components for a page's text. None of them is an island.
import {Children, isValidElement, useId} from 'react';
import type {ReactNode} from 'react';
import {getHost} from '../../../injectors/host.js';
import {docsHost} from './host.js';

interface Parent {
  children?: ReactNode;
}

interface TabProps extends Parent {
  label?: string;
  /** As in Docusaurus: the label where there is no other, and the tab that starts open. */
  value?: string;
  default?: boolean;
}

export function Tab({children}: TabProps): ReactNode {
  return children;
}

export function Tabs({
  children,
  defaultValue,
  values,
}: Parent & {defaultValue?: string; values?: TabProps[]}): ReactNode {
  const id = `docs:${useId()}`;
  // MDX puts tabs that stand on one line in a paragraph.
  const tabs = Children.toArray(children)
    .flatMap((child) =>
      isValidElement<Parent>(child) && child.type === 'p' ? Children.toArray(child.props.children) : child,
    )
    .filter((child) => isValidElement<TabProps>(child));
  const labelOf = ({label, value}: TabProps): string | undefined =>
    label ?? values?.find((each) => each.value === value)?.label ?? value;
  const first = Math.max(
    0,
    tabs.findIndex(({props}) => props.default ?? (defaultValue && props.value === defaultValue)),
  );
  return (
    <div className="docs-tabs">
      <div role="tablist" data-pagefind-ignore="">
        {tabs.map(({props}, index) => (
          <button
            key={index}
            id={`${id}tab${index}`}
            type="button"
            role="tab"
            aria-selected={index === first}
            aria-controls={`${id}panel${index}`}
            tabIndex={index === first ? 0 : -1}
          >
            {labelOf(props)}
          </button>
        ))}
      </div>
      {tabs.map((tab, index) => (
        <div
          key={index}
          id={`${id}panel${index}`}
          role="tabpanel"
          aria-labelledby={`${id}tab${index}`}
          data-label={labelOf(tab.props)}
          tabIndex={0}
          hidden={index !== first}
        >
          {tab}
        </div>
      ))}
    </div>
  );
}

/** Goes around a numbered list. */
export function Steps({children}: Parent): ReactNode {
  return <div className="docs-steps">{children}</div>;
}

export function Cards({children}: Parent): ReactNode {
  return <div className="docs-cards">{children}</div>;
}

interface CardProps extends Parent {
  title?: ReactNode;
  description?: ReactNode;
  /** An emoji or an element. */
  icon?: ReactNode;
  /** A page's file or URL. The whole card then leads there. */
  href?: string;
  link?: string;
}

export function Card({title, description, icon, link, href = link, children}: CardProps): ReactNode {
  // Other tools name an icon of their own set.
  const hasIcon = icon && !(typeof icon === 'string' && /^[\w:./-]{3,}$/.test(icon));
  return (
    <div className="docs-card">
      {hasIcon && (
        <span className="docs-card-icon" aria-hidden="true">
          {icon}
        </span>
      )}
      <p className="docs-card-title">
        {href ? <a href={getHost() ? docsHost().urlOf(href) : href}>{title}</a> : title}
      </p>
      {description && <p>{description}</p>}
      {children}
    </div>
  );
}

interface BadgeProps extends Parent {
  text?: string;
  /** `note`, `tip`, `warning` or `danger`. */
  type?: string;
  variant?: string;
}

export function Badge({text, variant, type = variant, children}: BadgeProps): ReactNode {
  return (
    <span className="docs-badge" data-type={type}>
      {text ?? children}
    </span>
  );
}
