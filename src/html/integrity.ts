import {createHash} from 'node:crypto';
import {attributesOf, setAttribute} from '../shared/html.js';
import type {HtmlElement, Splice} from '../shared/html.js';
import type {PageAssets} from '../plugin/html/page-assets.js';

const digests = new WeakMap<Buffer, string>();

export function digest(algorithm: string, content: Buffer | string): string {
  return `${algorithm}-${createHash(algorithm).update(content).digest('base64')}`;
}

export function loadsCode(element: HtmlElement): 'script' | 'style' | undefined {
  if (element.tagName === 'script') return 'script';
  const attributes = attributesOf(element);
  const rel = element.tagName === 'link' ? (attributes.get('rel')?.toLowerCase().split(/\s+/) ?? []) : [];
  const preloaded = rel.includes('preload') ? attributes.get('as') : undefined;
  if (rel.includes('stylesheet') || preloaded === 'style') return 'style';
  return rel.includes('modulepreload') || preloaded === 'script' ? 'script' : undefined;
}

export function addIntegrity(elements: HtmlElement[], assets: PageAssets, algorithm: string): Splice[] {
  return elements.filter(loadsCode).flatMap((element) => {
    const name = assets.nameOf(element);
    if (!name) return [];
    const content = assets.contentOf(name);
    const value = digests.get(content) ?? digest(algorithm, content);
    digests.set(content, value);
    const cors = attributesOf(element).has('crossorigin')
      ? []
      : [setAttribute(element, 'crossorigin', 'anonymous')];
    return [setAttribute(element, 'integrity', value), ...cors];
  });
}
