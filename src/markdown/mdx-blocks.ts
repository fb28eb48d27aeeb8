import type {Nodes, Root, RootContent} from 'mdast';

const AS_BLOCK: Record<string, string | undefined> = {
  mdxJsxTextElement: 'mdxJsxFlowElement',
  mdxTextExpression: 'mdxFlowExpression',
};

const isBlank = (node: Nodes): boolean => node.type === 'text' && !node.value.trim();

function lift(node: RootContent): RootContent[] {
  if (!('children' in node)) return [node];
  const filled = node.children.filter((child) => !isBlank(child));
  if (node.type === 'paragraph' && filled.length && filled.every(({type}) => AS_BLOCK[type]))
    return filled.map((child) => Object.assign(child, {type: AS_BLOCK[child.type]}));
  return [Object.assign(node, {children: node.children.flatMap(lift)})];
}

/** In MDX, a paragraph of nothing but JSX and expressions gets no `<p>`. remark-mdx leaves that rule out. */
export function liftBlocks(): (tree: Root) => void {
  return (tree) => {
    tree.children = tree.children.flatMap(lift);
  };
}
