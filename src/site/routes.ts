// From a source's name to the file that it is written to.
import {kindOf} from '../shared/encode.js';
import {fail} from '../shared/errors/index.js';
import {isNotFoundPage} from '../shared/outputs.js';
import {isExternal, outputAt} from '../shared/urls.js';

type Props = Record<string, unknown>;

export interface RouteSettings {
  cleanUrls: boolean;
  locales: string[];
}

const PARAMETER = /\[(\.\.\.)?([^[\]/]+)]/g;

export function hasParameters(name: string): boolean {
  return name.search(PARAMETER) >= 0;
}

/** The output of a name where no `filename` decides. */
export function defaultOutput(name: string, {cleanUrls, locales}: RouteSettings): string {
  const staysFile = !cleanUrls || /(^|\/)index$/.test(name) || isNotFoundPage(`${name}.html`, locales);
  return staysFile ? `${name}.html` : `${name}/index.html`;
}

/** Fills `[name]` and `[...name]`. A rest parameter that is empty at the end gives the folder's index. */
export function fillParameters(name: string, params: Props, file: string): string {
  const filled = name.replace(PARAMETER, (_, isRest: string | undefined, key: string) => {
    const given = Object.hasOwn(params, key) ? params[key] : undefined;
    const refuse = (cause: string): never => fail('bad-params', {file}, `the parameter \`${key}\` ${cause}`);
    if (isRest && (given ?? '') === '') return '';
    if (given === undefined) refuse('no value');
    const values = isRest && Array.isArray(given) ? (given as unknown[]) : [given];
    const odd = values.findIndex((value) => typeof value !== 'string' && !Number.isFinite(value));
    if (odd >= 0)
      refuse(`${typeof values[odd] === 'number' ? values[odd] : kindOf(values[odd])} as its value`);
    const text = values.join('/');
    const segments = text.split(/[\\/]/);
    if (segments.some((segment) => /^\.\.?$/.test(segment)))
      refuse(`the value ${JSON.stringify(text)}, which leaves its folder`);
    if (!isRest && (segments.length > 1 || !text))
      refuse(`the value ${JSON.stringify(text)}, which is not one name`);
    return segments.filter(Boolean).join('/');
  });
  return filled.replace(/(^|\/)\/+/g, '$1').replace(/(^|\/)$/, '$1index');
}

/** The name with a `slug` prop as its last segment. For an index page, that is its folder. One that starts with a slash is the whole name. */
export function withSlug(name: string, slug: unknown, file: string): string {
  if (slug === undefined || slug === null) return name;
  const text = typeof slug === 'number' ? String(slug) : slug;
  if (typeof text !== 'string') fail('bad-route-prop', {file}, 'slug', `is ${kindOf(slug)}`);
  if (text === '/') return 'index';
  const segment = text.replace(/^\/|\/$/g, '');
  if (!segment || /(^|[\\/])\.\.?([\\/]|$)/.test(segment))
    fail('bad-route-prop', {file}, 'slug', `is ${JSON.stringify(text)}`);
  if (text.startsWith('/')) return segment;
  return name === 'index' ? name : name.replace(/[^/]+(?=\/index$)|(?<=^|\/)[^/]+$/, () => segment);
}

export function outputOfPermalink(permalink: unknown, file: string): string {
  if (typeof permalink !== 'string') fail('bad-route-prop', {file}, 'permalink', `is ${kindOf(permalink)}`);
  if (!permalink || isExternal(permalink) || /[?#]/.test(permalink))
    fail('bad-route-prop', {file}, 'permalink', `is ${JSON.stringify(permalink)}, which is no path`);
  return outputAt(permalink);
}
