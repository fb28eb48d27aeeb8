import {cloneElement, createElement, isValidElement} from 'react';
import type {ComponentProps, MouseEvent, ReactNode} from 'react';
import {addressOf} from './urls.js';
import type {UrlObject} from './urls.js';

interface LinkProps extends Omit<ComponentProps<'a'>, 'href'> {
  href: string | UrlObject;
  as?: string | UrlObject;
  prefetch?: boolean | string | null;
  replace?: boolean;
  legacyBehavior?: boolean;
  onNavigate?: (event: {preventDefault(): void}) => void;
}

/** These are about Next's own navigation, which a browser's does not need. */
const UNUSED = /^(scroll|shallow|passHref|locale|transitionTypes)$/;

export default function Link({
  href,
  as = href,
  prefetch,
  replace,
  legacyBehavior,
  onNavigate,
  ...rest
}: LinkProps): ReactNode {
  const props: ComponentProps<'a'> = {
    ...Object.fromEntries(Object.entries(rest).filter(([name]) => !UNUSED.test(name))),
    ...(prefetch === false && {'data-no-prefetch': ''}),
    href: addressOf(as),
  };
  if (typeof document === 'object' && (replace || onNavigate)) {
    props.onClick = (event: MouseEvent<HTMLAnchorElement>) => {
      rest.onClick?.(event);
      const {target, href: url} = event.currentTarget;
      if (event.defaultPrevented || target || event.metaKey || event.ctrlKey || event.shiftKey) return;
      onNavigate?.(event);
      if (!replace || event.isDefaultPrevented()) return;
      event.preventDefault();
      location.replace(url);
    };
  }
  const {children, passHref} = rest as {children?: ReactNode; passHref?: boolean};
  if (!legacyBehavior || !isValidElement(children)) return createElement('a', props);
  // Next gives any other child a click handler, which here would need a script.
  return passHref || children.type === 'a'
    ? cloneElement(children, {href: props.href} as object)
    : createElement('a', {...props, style: {display: 'contents', color: 'inherit'}});
}

export const useLinkStatus = (): {pending: boolean} => ({pending: false});
