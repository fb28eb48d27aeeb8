import path from 'node:path';
import {decodePath, isRooted} from '../../shared/urls.js';
import type {Location} from '../../shared/errors/index.js';
import type {Tag} from '../../shared/url-attributes.js';

/** A link to another page's source, which becomes that page's URL once all pages are known. */
export interface PageLink {
  file: string;
  /** The start of the attribute's value, without query and fragment. */
  written: string;
  at: Location;
}

export function findPageLink(
  tag: Tag,
  attribute: string,
  folder: string,
  locate: (url: string) => Location,
): PageLink | undefined {
  const href = tag.name === 'a' && attribute === 'href' ? tag.attributes.get(attribute) : undefined;
  const written = /^[^?#]+\.mdx?(?=[?#]|$)/i.exec(href ?? '')?.[0];
  if (!written || isRooted(written)) return undefined;
  return {file: path.resolve(folder, decodePath(written)), written, at: locate(written)};
}
