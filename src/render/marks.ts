// Comments mark the place of an island that has no container of its own.

const found = new Map<string | null, Node>();

export function findMark(text: string): Node | undefined {
  if (!found.get(text)?.isConnected) {
    const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
    while (comments.nextNode()) found.set(comments.currentNode.nodeValue, comments.currentNode);
  }
  return found.get(text);
}

/** The nodes of a `'use client'` component, which has a mark on either side. */
export function markedNodes(index: number): ChildNode[] {
  const end = findMark(`/island ${index}`);
  const nodes: ChildNode[] = [];
  for (let node = findMark(`island ${index}`)?.nextSibling; node && node !== end; node = node.nextSibling)
    nodes.push(node);
  return nodes;
}
