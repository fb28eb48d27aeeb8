// Small corrections to what the parsers give, so that both give the same.
import type {Element, ElementContent, Parents, RootContent} from 'hast';
import {isElement, STYLED, text, textOf, walk} from './tree.js';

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

/** GFM keeps the backslash of `a\_b` in a bare URL, where the writer meant only the underscore. */
function unescapeUrl(link: Element): void {
  link.properties.href = String(link.properties.href).replace(/%5C(?=[_*~#&.()!-])/g, '');
  link.children = [text(textOf(link).replace(/\\(?=[_*~#&.()!-])/g, ''))];
}

/** What stands in place of an `<a>` that should have stayed text. */
function asText(node: Element, written: string, isInLink: boolean): ElementContent[] | undefined {
  const source = node.position ? written.slice(node.position.start.offset, node.position.end.offset) : '';
  if (/^[[<]/.test(source)) return RUNS_CODE.test(String(node.properties.href)) ? [text(source)] : undefined;
  if (source.includes('\\')) unescapeUrl(node);
  return isInLink ? node.children : undefined;
}

/** `isInLink` says whether `parent` is in an `<a>` written as HTML or JSX, where a bare URL is only its text. */
export function adjust(parent: Parents, written: string, isInLink = false): void {
  let isLinked = isInLink;
  const replaced = new Map<RootContent, ElementContent[]>();
  for (const node of parent.children) {
    if (node.type === 'raw' && parent.type !== 'root' && /^<\/?a[\s>]/i.test(node.value))
      isLinked = node.value[1] !== '/';
    if ('children' in node)
      adjust(node, written, isLinked || ('name' in node && /^(a|Link)$/.test(node.name ?? '')));
    if (node.type !== 'element') continue;
    // It names the list for screen readers, and the parsers expect a site to have a class that hides it.
    if (node.properties.id === 'footnote-label') node.properties[STYLED] = 'hidden';
    if (node.tagName === 'table') alignCells(node);
    if (node.tagName === 'input' && node.properties.type === 'checkbox') labelTask(node, parent);
    const plain = node.tagName === 'a' && asText(node, written, isLinked);
    if (plain) replaced.set(node, plain);
  }
  if (replaced.size) parent.children = parent.children.flatMap((node) => replaced.get(node) ?? node);
}
