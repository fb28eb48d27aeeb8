// `:::code-group` as tabs. They are radio buttons, so the browser gives them their keys and they need no script.
import type {Element, ElementContent} from 'hast';
import {setAttribute} from '../../../html/document.js';
import type {HtmlDocument} from '../../../html/document.js';
import {shortHash} from '../../../shared/hash.js';
import {labelOf} from './fences.js';
import {element, hasClass, isElement, STYLED, text, textOf, walk} from './tree.js';
import type {MarkdownSource, Parsed} from './tree.js';

function asTabs(group: Element, name: string, written: string, isMdx: boolean): void {
  const children: ElementContent[] = [];
  let panel: Element | undefined;
  for (const node of group.children) {
    if (!isElement(node, 'pre')) {
      // What follows a block belongs to its tab.
      (panel?.children ?? children).push(node);
      continue;
    }
    // React takes `checked` for a value that the reader cannot change.
    const checked = panel ? {} : {[isMdx ? 'defaultChecked' : 'checked']: true};
    const radio = element('input', {type: 'radio', name, ...checked, [STYLED]: 'tab'}, []);
    panel = element('div', {className: ['code-panel']}, [node]);
    children.push(element('label', {className: ['code-tab']}, [radio, text(labelOf(node, written))]), panel);
  }
  group.children = children;
  group.properties = {className: ['code-group'], role: 'group', [STYLED]: 'tabs'};
}

export function addCodeGroups({tree, text: written}: Parsed, {body, isMdx}: MarkdownSource): void {
  if (!/code-group/i.test(body)) return;
  let count = 0;
  walk(tree, (node) => {
    if (hasClass(node, 'callout-code-group'))
      asTabs(node, `tabs-${shortHash(`${count++} ${textOf(node)}`)}`, written, isMdx);
  });
}

/** Where a page shows one text twice, its radio buttons would form one group. */
export function separateCodeGroups(document: HtmlDocument): void {
  const counts = new Map<string, number>();
  const edits = document.tags('input').flatMap((tag) => {
    if (tag.attributes.get(STYLED) !== 'tab') return [];
    const name = tag.attributes.get('name')!;
    const count = (counts.get(name) ?? 0) + Number(tag.attributes.has('checked'));
    counts.set(name, count);
    return count > 1 ? [setAttribute(tag, 'name', `${name}-${count}`)] : [];
  });
  if (edits.length) document.edit(edits);
}
