import type {PageLink} from '../loader/assets/page-links.js';
import {getHost} from './host.js';

/** What a link to another page's source becomes in MDX. */
export function linkToPage(link: PageLink): string {
  return getHost()?.link(link) ?? link.written;
}
