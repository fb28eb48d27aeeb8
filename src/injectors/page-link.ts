// The runtime of the code that the loaders generate for Markdown and MDX.
import type {ReactNode} from 'react';
import type {PageLink} from '../shared/content.js';
import {getHost, hostFor} from './host.js';

export function linkToPage(link: PageLink): string {
  return getHost()?.link(link) ?? link.written;
}

export function renderMarkdown(file: string, urls: Record<string, string>): ReactNode {
  return hostFor('Markdown').content(file, urls);
}
