// The content that travels in a page's data block, because no island shows it at build time.
import type {Encoded} from '../shared/browser/decode.js';
import type {IslandRecord} from '../shared/browser/island-record.js';
import type {Content, Props, StaticNode, StaticTag} from '../shared/browser/static-elements.js';
import {writeAttribute} from './document.js';

/** Its tags as HTML, for checks to read as they do the page. `json` is the text of the block. */
export function unshownHtml(json: string): string {
  if (!json.includes('["e",[')) return '';
  return (JSON.parse(json) as IslandRecord[]).map(({values = null}) => inValue(values)).join('');
}

function inValue(value: Encoded): string {
  if (typeof value !== 'object' || !value) return '';
  if (!Array.isArray(value)) return Object.values(value).map(inValue).join('');
  if (value[0] === 'e') return [(value[1] as Content) ?? []].flat().map(writeNode).join('');
  if (value[0] === 'x') return inValue(value[1]) + inValue(value[2]);
  if (value[0] === 'm') return value[1].flatMap((pair) => pair.map(inValue)).join('');
  return value[0] === 'a' || value[0] === 's' ? value[1].map(inValue).join('') : '';
}

function writeNode(node: StaticNode): string {
  if (typeof node !== 'object') return '';
  if (typeof node[0] === 'number') return node[1] ? writeNode(node[1] as StaticTag) : '';
  const [name, {dangerouslySetInnerHTML: inner, style, ...props}, children = [], raw] = node as StaticTag;
  const declarations = Object.entries((style ?? {}) as Props).map((pair) => pair.join(':'));
  // HTML's names are in any letter case, so React's serve but for the few that it spells otherwise.
  const attributes = Object.entries({...props, style: declarations.join(';'), ...raw}).flatMap(
    ([prop, value]) =>
      typeof value === 'string' && value
        ? [` ${writeAttribute(prop.replace(/^xlink(?!:)/, 'xlink:'), value)}`]
        : [],
  );
  const content = (inner as {__html: string} | undefined)?.['__html'] ?? children.map(writeNode).join('');
  return `<${name}${attributes.join('')}>${content}</${name}>`;
}
