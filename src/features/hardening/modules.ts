// Finds the modules that a page's inline scripts load by URL.
import type {Tag} from '../../html/tags.js';
import {visitScript} from './visit-script.js';

const valuesOf = (value: unknown): unknown[] =>
  value && typeof value === 'object' ? Object.values(value) : [];

/** What import maps lead to, and what inline scripts import. A script that the browser cannot parse loads nothing. */
export function importedUrls(scripts: Tag[]): string[] {
  return scripts.flatMap((script) => {
    const isMap = script.attributes.get('type')?.trim().toLowerCase() === 'importmap';
    try {
      return isMap ? urlsInMap(script.text) : urlsInScript(script.text);
    } catch (error) {
      if (error instanceof SyntaxError) return [];
      throw error;
    }
  });
}

function urlsInMap(json: string): string[] {
  const {imports, scopes} = (JSON.parse(json) ?? {}) as Record<string, unknown>;
  return [imports, ...valuesOf(scopes)].flatMap(valuesOf).filter((url) => typeof url === 'string');
}

function urlsInScript(code: string): string[] {
  const urls: string[] = [];
  if (/\b(from|import)[\s(]*["'](https?:)?\/\//.test(code))
    visitScript(code, (node) => {
      if ('source' in node && node.source?.type === 'StringLiteral') urls.push(node.source.value);
    });
  return urls;
}
