// What a page's props and file name say of it, in the spelling of any common tool.
import {isPlainObject} from '../../../shared/encode.js';
import type {Facts, RoutedPage, SourceFacts} from './types.js';

/** The props that the theme reads of every page. */
export const PROPS = [
  'title',
  'description',
  'id',
  'order',
  'sidebar',
  'sidebar_label',
  'sidebar_position',
  'nav_order',
  'nav_exclude',
  'weight',
  'unlisted',
  'hero',
  'template',
  'noindex',
  'updated',
  'editUrl',
  'lang',
];

export interface Page extends RoutedPage, SourceFacts {
  /** Its name without its locale's folder. */
  path: string;
  title: string;
  label: string;
  /** Its place among the items of its folder. */
  position?: number;
  /** The same, where the tool that has this spelling lets it place the folder too. */
  order?: number;
  isHidden: boolean;
  isSplash: boolean;
}

const NUMBER_PREFIX = /^(\d+)[-_. ]+(?=[^\d\s._-])/;

/** YAML reads `title: 2024` as a number. */
export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value).trim() || undefined
    : undefined;
}

export function numberOf(value: unknown): number | undefined {
  const number = Number(textOf(value));
  return Number.isFinite(number) ? number : undefined;
}

export const fieldsOf = (value: unknown): Record<string, unknown> => (isPlainObject(value) ? value : {});

export const numberIn = (name: string): number | undefined => numberOf(/^\d+(?=[-_. ]|$)/.exec(name)?.[0]);

export const withoutNumber = (name: string): string => name.replace(NUMBER_PREFIX, '');

/** `02-water-quality` is "Water quality". */
export function labelOfName(name: string): string {
  return withoutNumber(name)
    .replace(/[-_]+/g, ' ')
    .replace(/^./u, (letter) => letter.toUpperCase());
}

export function describePage(routed: RoutedPage, {sources, fallbackTitle, options}: Facts): Page | undefined {
  const source = sources.get(routed.source);
  if (!source) return undefined;
  const {props, locale} = routed;
  const isInLocale = locale && source.name.toLowerCase().startsWith(`${locale.toLowerCase()}/`);
  const path = isInLocale ? source.name.slice(locale.length + 1) : source.name;
  const name = path
    .replace(/(^|\/)index$/, '')
    .split('/')
    .at(-1)!;
  const title =
    textOf(props.title) ??
    (source.heading || undefined) ??
    textOf(fieldsOf(props.hero).name) ??
    (name ? labelOfName(name) : (options.title ?? fallbackTitle));
  const sidebar = fieldsOf(props.sidebar);
  const order = numberOf(props.order) ?? numberOf(sidebar.order);
  const isSplash = isPlainObject(props.hero) || props.template === 'splash';
  const hides = [props.sidebar === false, sidebar.hidden, props.nav_exclude, props.unlisted].includes(true);
  return {
    ...routed,
    ...source,
    path,
    title,
    label: textOf(sidebar.label) ?? textOf(props.sidebar_label) ?? title,
    order,
    position: order ?? numberOf(props.sidebar_position ?? props.nav_order ?? props.weight),
    isSplash,
    isHidden:
      hides ||
      path === '404' ||
      (isSplash && path === 'index') ||
      (source.isScript && props.title === undefined),
  };
}
