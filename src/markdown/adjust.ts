// Small corrections to what the parsers give, so that both give the same.
import type {Element, ElementContent, Parents} from 'hast';
import {isElement, replaceChild, STYLED, text, textOf, walk} from './tree.js';

const RUNS_CODE = /^(javascript|vbscript|file|data(?!:image\/(gif|png|jpeg|webp);)):/i;

/** A `style` attribute would break a strict policy. `align` also works in a feed, which has no stylesheet. */
function alignCells(table: Element): void {
  walk(table, (node) => {
    if (!isElement(node, 'th') && !isElement(node, 'td')) return true;
    const {style, ...properties} = node.properties;
    if (typeof style === 'string')
      node.properties = {...properties, align: style.replace('text-align: ', '')};
    if (node.properties.align) table.properties[STYLED] = 'table';
    return false;
  });
}

function labelTask(box: Element, parent: Parents): void {
  const inline = parent.children.filter((node) => !isElement(node, 'ul') && !isElement(node, 'ol'));
  box.properties.ariaLabel = inline.map(textOf).join('').replace(/\s+/g, ' ').trim() || 'Task';
}

/** What stands in place of an element that should have stayed text. */
function asText(
  {tagName, properties, children, position}: Element,
  written: string,
): ElementContent[] | undefined {
  if (tagName !== 'del' && tagName !== 'a') return undefined;
  const source = position ? written.slice(position.start.offset, position.end.offset) : '';
  // One tilde means "about" or a home folder more often than it strikes text out.
  if (tagName === 'del') return /^~[^~]/.test(source) ? [text('~'), ...children, text('~')] : undefined;
  return source && RUNS_CODE.test(String(properties.href)) ? [text(source)] : undefined;
}

export function adjust(parent: Parents, written: string): void {
  for (const node of parent.children) {
    if ('children' in node) adjust(node, written);
    if (node.type !== 'element') continue;
    if (node.tagName === 'table') alignCells(node);
    if (node.tagName === 'input' && node.properties.type === 'checkbox') labelTask(node, parent);
    const plain = asText(node, written);
    if (plain) replaceChild(parent, node, ...plain);
  }
}
