// Markdown that an MDX file imports and renders. Its headings count as the file's, and its ids must not repeat.
import type GithubSlugger from 'github-slugger';
import type {Root, RootContent} from 'hast';
import type {Heading} from '../../../shared/content.js';
import {literalSpans} from './literal-spans.js';
import {walk} from './tree.js';

type JsxElement = Extract<RootContent, {attributes: unknown}>;

/** What a text adds to a page that renders it. */
export interface Part {
  headings: Heading[];
  /** Those of its headings and its footnotes. */
  ids: string[];
}

/** The name under which the module imports `WithIds`. */
export const WITH_IDS = '_WithIds';

const IMPORT =
  /^\s*import\s+(?:([\p{L}\d_$]+)|\{[^}]*\bdefault as ([\p{L}\d_$]+))[^'";]*?from\s*(["'])(\.\.?\/.*?\.(?:mdx?|markdown))\3/gimu;

/** The relative request of each Markdown file that some MDX imports, by the name of its component. */
export function findImports(body: string): Map<string, string> {
  if (!/\.(mdx?|markdown)["']/i.test(body)) return new Map();
  const scripts = literalSpans(body, true).filter(({kind}) => kind === 'script');
  const imports = scripts.flatMap(({start, end}) => [...body.slice(start, end).matchAll(IMPORT)]);
  return new Map(imports.map(([, name, renamed, , request]) => [name ?? renamed!, request!]));
}

export function idsIn(tree: Root): string[] {
  const ids: string[] = [];
  walk(tree, (node) => {
    if (node.type === 'element' && node.properties.id) ids.push(String(node.properties.id));
  });
  return ids;
}

/** Has `<Part />` render with ids that are still free, and gives the part with those. */
export function placePart(node: JsxElement, {headings, ids}: Part, slugger: GithubSlugger): Part {
  const free = new Map(
    ids.map((id) => {
      let name = id;
      for (let count = 1; name in slugger.occurrences; count += 1) name = `${id}-${count}`;
      slugger.occurrences[name] = 0;
      return [id, name];
    }),
  );
  const attribute = (name: string, value: string): JsxElement['attributes'][number] => ({
    type: 'mdxJsxAttribute',
    name,
    value: {type: 'mdxJsxAttributeValueExpression', value},
  });
  const changed = [...free].filter(([id, name]) => id !== name);
  node.attributes.push(attribute('_of', node.name!), attribute('_ids', JSON.stringify(changed)));
  node.name = WITH_IDS;
  return {headings: headings.map((each) => ({...each, id: free.get(each.id)!})), ids: [...free.values()]};
}
