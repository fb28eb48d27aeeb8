import type {Nodes, Root, RootContent} from 'mdast';

const AS_BLOCK: Record<string, string | undefined> = {
  mdxJsxTextElement: 'mdxJsxFlowElement',
  mdxTextExpression: 'mdxFlowExpression',
};

const isBlank = (node: Nodes): boolean => node.type === 'text' && !node.value.trim();

function lift(node: RootContent): RootContent[] {
  if (!('children' in node)) return [node];
  if ('attributes' in node) Object.assign(node, {data: {...node.data, _mdxExplicitJsx: true}});
  const children = node.children.flatMap(lift);
  const filled = children.filter((child) => !isBlank(child));
  if (node.type === 'paragraph' && !node.data && filled.length && filled.every(({type}) => AS_BLOCK[type]))
    return filled.map((child) => Object.assign(child, {type: AS_BLOCK[child.type]}));
  return [Object.assign(node, {children})];
}

/**
 * Two rules of MDX that remark-mdx leaves out: a paragraph of nothing but JSX and expressions gets no `<p>`, and
 * `components` do not replace an element that is written as JSX.
 */
export function liftBlocks(): (tree: Root) => void {
  return (tree) => {
    tree.children = tree.children.flatMap(lift);
  };
}
