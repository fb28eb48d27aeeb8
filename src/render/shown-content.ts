// Reads captured content from the page that shows it. The build marks each run with `<!--[3-->` and `<!--3]-->`.
import {describeTag} from '../shared/browser/describe-tag.js';
import type {PropName} from '../shared/browser/describe-tag.js';
import type {StaticNode} from '../shared/browser/static-elements.js';
import {dataBlock, page, whenParsed} from './page.js';

const listed = dataBlock()?.dataset.props;
const names = new Map(
  listed?.split(' ').map((entry) => {
    const [attribute, ...name] = entry.split('=');
    return [attribute, name as PropName];
  }),
);

function describe(nodes: Iterable<Node>): StaticNode[] {
  return [...nodes].flatMap((node): StaticNode[] => {
    if (node instanceof Text) return [node.data];
    if (!(node instanceof Element)) return [];
    const tag = {
      name: node.localName,
      attributes: [...node.attributes],
      html: () => node.innerHTML,
      children: () => describe(node.childNodes),
    };
    return [describeTag(tag, (attribute) => names.get(attribute))];
  });
}

function nodesAfter(mark: Node): Node[] {
  const end = `${mark.nodeValue!.slice(1)}]`;
  const nodes: Node[] = [];
  for (
    let node = mark.nextSibling;
    node && !(node instanceof Comment && node.data === end);
    node = node.nextSibling
  )
    nodes.push(node);
  return nodes;
}

if (listed !== undefined && !page.readRun) {
  const runs = new Map<string | null, [mark: Node, nodes: Node[]]>();
  whenParsed(() => {
    const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
    for (let mark; (mark = comments.nextNode());)
      if (/^\[\d+$/.test(mark.nodeValue!)) runs.set(mark.nodeValue, [mark, nodesAfter(mark)]);
  });
  // React hydrates what is there now, which other scripts may have changed. If an island has been rendered
  // afresh without its content, the nodes that the page first had are left.
  page.readRun = (run) => {
    const [mark, nodes] = runs.get(`[${run}`)!;
    return describe(mark.isConnected ? nodesAfter(mark) : nodes);
  };
}
