// Runs a component from a `'use client'` file where the template rendered it, with no element around it.
import {createElement} from 'react';
import type {ComponentType} from 'react';
import {putAt} from '../shared/browser/island-record.js';
import type {StaticElement} from '../shared/browser/static-elements.js';
import {findMark, markedNodes} from './marks.js';
import {mount, required} from './mount.js';
import {page} from './page.js';
import type {IslandCode, OnLoad} from './page.js';

/** The code of every island that is one of this file's exports. */
export function componentsOf(exports: object): IslandCode {
  return (values, {index, path = [], exports: among = []}) => {
    for (const [place, other] of among) {
      const island = page.islands[other]!;
      putAt(values, place, (island.code!([], island)[1] as StaticElement).type);
    }
    const type = path.reduce((owner, name) => owner[name as keyof object], exports) as ComponentType;
    const onLoad = mount(() => containerBetweenMarks(index), true) as OnLoad;
    return [onLoad, createElement(type, (values as object[])[0])];
  };
}

/**
 * React wants an element as a root's container. This object has the members of one that React uses, and stands
 * for the part of the real parent between the island's marks. So no wrapper upsets a table, a grid or a selector.
 */
function containerBetweenMarks(index: number): Element {
  const end = required(findMark(`/island ${index}`), `place for island ${index}`);
  const parent = end.parentElement;
  // A page or layout that renders `<html>`.
  if (!parent) return document as unknown as Element;
  // React would take a container named `body` for the whole document, and empty it.
  const name = parent === document.body || parent === document.head ? 'DIV' : parent.tagName;
  return {
    nodeType: Node.ELEMENT_NODE,
    nodeName: name,
    tagName: name,
    namespaceURI: parent.namespaceURI,
    ownerDocument: document,
    parentNode: parent,
    get firstChild() {
      return markedNodes(index)[0] ?? null;
    },
    set textContent(_: string) {
      for (const node of markedNodes(index)) node.remove();
    },
    appendChild: (node: Node) => parent.insertBefore(node, end),
    insertBefore: (node: Node, before: Node | null) => parent.insertBefore(node, before ?? end),
    removeChild: (node: Node) => parent.removeChild(node),
    addEventListener: parent.addEventListener.bind(parent),
    removeEventListener: parent.removeEventListener.bind(parent),
  } as unknown as Element;
}
