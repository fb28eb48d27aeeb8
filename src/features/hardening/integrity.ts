import {createHash} from 'node:crypto';
import type {Hooks} from '../../core/feature.js';
import {loadedUrl, loadsCode, setAttribute} from '../../html/document.js';

export function digest(algorithm: string, content: Buffer | string): string {
  return `${algorithm}-${createHash(algorithm).update(content).digest('base64')}`;
}

export function addIntegrity(algorithm: string): Hooks['html'] {
  const digests = new WeakMap<Buffer, string>();
  return (_, {document, assets}) => {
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
  };
}
