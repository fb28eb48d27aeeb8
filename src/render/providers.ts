import {createElement, Fragment, isValidElement} from 'react';
import type {ComponentType, ReactNode} from 'react';
import type {ProvidersPage} from '../shared/browser/island-record.js';
import {dataBlock, page} from './page.js';

/** Captured content with several roots is a list that has a `type`. */
const isContent = (value: unknown): boolean =>
  isValidElement(value) || (Array.isArray(value) && 'type' in value);

/** Has every island of the page rendered inside the project's `providers`. */
export function setProviders(Providers: ComponentType<{page: ProvidersPage}>): void {
  const {url = location.pathname, locale} = dataBlock()?.dataset ?? {};
  const props = {page: {url, locale}};
  const wrap = (...children: unknown[]): ReactNode =>
    createElement(Providers, props, createElement(Fragment, null, ...(children as ReactNode[])));
  // The children of an `onLoad` that the project wrote may be any values, and keep their positions.
  page.wrap = (children, {find}) =>
    find ? [wrap(...children)] : children.map((child) => (isContent(child) ? wrap(child) : child));
}
