// Metadata is the app's own data, in which most values may be one or a list, and an address or an object.

export type Fields = Record<string, unknown>;
export type Url = string | URL;

export const listOf = <Item = Fields>(value: unknown): Item[] =>
  value === undefined || value === null ? [] : ([value].flat() as Item[]);

export const isUrl = (value: unknown): value is Url => typeof value === 'string' || value instanceof URL;
/** An address may stand for an object with a `url`. */
export const withUrl = (value: unknown): Fields => (isUrl(value) ? {url: value} : (value as Fields));
