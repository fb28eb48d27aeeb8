// Writes a tree that no plugin has touched, and so holds only the few elements and attributes that Markdown
// gives. It matches satteri's general writer, which first copies the tree to native code and takes far longer.
import type {Nodes, Properties} from 'hast';
import {memoize} from '../../../shared/memoize.js';
import {escapeMarkup} from '../../../shared/text.js';

const VOID = new Set(['br', 'hr', 'img', 'input']);
const SPECIAL = /[&<>]/;
const NAMES: Record<string, string | undefined> = {
  className: 'class',
  tabIndex: 'tabindex',
  ariaDescribedBy: 'aria-describedby',
};

const attributeName = memoize(
  (property: string) => NAMES[property] ?? property.replace(/[A-Z]/g, '-$&').toLowerCase(),
);

function writeAttributes(properties: Properties): string {
  let written = '';
  for (const property in properties) {
    const value = properties[property];
    if (value === undefined || value === null || value === false) continue;
    written += ` ${attributeName(property)}`;
    if (value !== true)
      written += `="${escapeMarkup(Array.isArray(value) ? value.join(' ') : String(value))}"`;
  }
  return written;
}

export function writeText(text: string): string {
  return SPECIAL.test(text) ? escapeMarkup(text).replaceAll('&quot;', '"') : text;
}

export function writeHtml(node: Nodes): string {
  if (node.type === 'raw') return node.value;
  if (node.type === 'text') return writeText(node.value);
  let content = '';
  if ('children' in node) for (const child of node.children) content += writeHtml(child);
  if (node.type !== 'element') return content;
  const start = `<${node.tagName}${writeAttributes(node.properties)}>`;
  return VOID.has(node.tagName) ? start : `${start}${content}</${node.tagName}>`;
}
