import {createHash} from 'node:crypto';
import {loadedUrl, setAttribute} from '../shared/html-document.js';
import type {HtmlStep} from '../shared/html-step.js';
import type {Tag} from '../shared/tags.js';

export function digest(algorithm: string, content: Buffer | string): string {
  return `${algorithm}-${createHash(algorithm).update(content).digest('base64')}`;
}

export function loadsCode({name, attributes}: Tag): 'script' | 'style' | undefined {
  if (name === 'script') return 'script';
  const rel = name === 'link' ? (attributes.get('rel')?.toLowerCase().split(/\s+/) ?? []) : [];
  const preloaded = rel.includes('preload') ? attributes.get('as') : undefined;
  if (rel.includes('stylesheet') || preloaded === 'style') return 'style';
  return rel.includes('modulepreload') || preloaded === 'script' ? 'script' : undefined;
}

export function integrityStep(algorithm: string): HtmlStep {
  const digests = new WeakMap<Buffer, string>();
  return {
    name: 'integrity',
    stage: 'hash',
    run(document, {assets}) {
      const edits = document.tags('script', 'link').flatMap((tag) => {
        const name = loadsCode(tag) && assets.nameAt(loadedUrl(tag));
        if (!name) return [];
        const content = assets.contentOf(name);
        const value = digests.get(content) ?? digest(algorithm, content);
        digests.set(content, value);
        const cors = tag.attributes.has('crossorigin') ? [] : [setAttribute(tag, 'crossorigin', 'anonymous')];
        return [setAttribute(tag, 'integrity', value), ...cors];
      });
      document.edit(edits);
    },
  };
}
