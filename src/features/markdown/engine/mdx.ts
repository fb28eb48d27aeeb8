// Turns the tree of an MDX file into a module.
import type * as BabelParser from '@babel/parser';
import type * as BabelTypes from '@babel/types';
import type {Program} from 'estree-jsx';
import type {Parents, Root} from 'hast';
import {fail, messageOf} from '../../../shared/errors/index.js';
import {requireLazily} from '../../../shared/packages.js';
import {ownFile, requestFor} from '../../../shared/paths.js';
import {WITH_IDS} from './imported.js';
import {checkStyles} from './mdx-html.js';
import {Markers} from './mdx-markers.js';
import type {SourceMap} from './mdx-markers.js';
import {failOnSyntax} from './parse.js';
import {satteri} from './satteri.js';
import {locate, walk} from './tree.js';
import type {MarkdownSource} from './tree.js';

export interface ModuleOptions {
  development: boolean;
  /** The request of the module that exports the components. */
  componentsRequest?: string;
  /** JSON values that the text can use and the module exports, unless the file has that name itself. */
  exports?: Record<string, unknown>;
}

interface Code {
  type: string;
  value?: string;
  data?: {estree?: Program | null};
}

const CONTENT_START = /^function _createMdxContent\(props\) \{/m;
const PROVIDER_IMPORT = /^import \{ useMDXComponents as _provideComponents \} from "components";$/m;

/** The file's top-level names. Satteri finds faults in this code only later, when it has no lines. */
function findNames(tree: Root, source: MarkdownSource): {name: string; isExported: boolean}[] {
  return tree.children.flatMap((node) => {
    if (node.type !== 'mdxjsEsm') return [];
    const {parse} = requireLazily('@babel/parser') as typeof BabelParser;
    const {getOuterBindingIdentifiers} = requireLazily('@babel/types') as typeof BabelTypes;
    try {
      const {program} = parse(node.value, {
        sourceType: 'module',
        plugins: ['jsx'],
        allowUndeclaredExports: true,
      });
      return program.body.flatMap((statement) => {
        const isExport = statement.type === 'ExportNamedDeclaration';
        const declared = Object.keys(getOuterBindingIdentifiers(statement));
        const named = (isExport ? statement.specifiers : []).map(({exported}) =>
          'name' in exported ? exported.name : exported.value,
        );
        const exported = isExport && statement.declaration ? declared : named;
        return [...declared, ...named].map((name) => ({name, isExported: exported.includes(name)}));
      });
    } catch (error) {
      const {line = 1, column = 0} = (error as {loc?: {line: number; column: number}}).loc ?? {};
      const at = locate(source, node.position && node.position.start.line + line - 1, column + 1);
      return fail('markdown-unreadable', at, messageOf(error).replace(/\.? \(\d+:\d+\)$/, ''), true);
    }
  });
}

function parseRaw(parent: Parents): void {
  parent.children = parent.children.flatMap((node) =>
    node.type === 'raw' ? (satteri().htmlToHast(node.value, {fragment: true}) as Root).children : node,
  );
}

/** Plugins may add raw HTML, or code as a syntax tree alone. Satteri compiles neither. */
async function convertAdditions(tree: Root): Promise<void> {
  const unwritten: Code[] = [];
  parseRaw(tree);
  walk(tree, (node) => {
    if ('children' in node) parseRaw(node);
    const attributes = 'attributes' in node ? node.attributes : [];
    const parts = [node, ...attributes, ...attributes.map(({value}) => value)] as (Code | undefined)[];
    for (const part of parts) if (part?.data?.estree?.body.length && !part.value) unwritten.push(part);
  });
  for (const part of unwritten) {
    const {toJs, jsx} = await import('estree-util-to-js');
    const code = toJs(part.data!.estree!, {handlers: jsx}).value.replace(/;\s*$/, '');
    // The tree of `{...props}` is that of an object with one spread.
    part.value = part.type === 'mdxJsxExpressionAttribute' ? code.replace(/^\(\{\s*|\s*\}\)$/g, '') : code;
  }
}

/** React warns of any text between the rows and cells of a table. */
function dropTableSpace(tree: Root): void {
  walk(tree, (node) => {
    if (node.type === 'element' && /^(table|thead|tbody|tfoot|tr)$/.test(node.tagName))
      node.children = node.children.filter((child) => child.type !== 'text' || child.value.trim());
  });
}

export async function compileMdx(
  tree: Root,
  source: MarkdownSource,
  {development, componentsRequest, exports = {}}: ModuleOptions,
): Promise<{code: string; map: SourceMap}> {
  checkStyles(tree, source);
  if (source.imported) {
    const request = JSON.stringify(requestFor(ownFile('injectors/with-ids.js')));
    tree.children.push({type: 'mdxjsEsm', value: `import {WithIds as ${WITH_IDS}} from ${request};`});
  }
  await convertAdditions(tree);
  dropTableSpace(tree);
  const names = findNames(tree, source);
  const markers = new Markers(tree, source);
  let code: string;
  try {
    ({code} = satteri().mdxToJs('', {
      development,
      providerImportSource: componentsRequest && 'components',
      hastPlugins: [
        {name: 'tree', before: (root, context) => context.replaceNode(root, tree as typeof root)},
      ],
    }));
  } catch (error) {
    failOnSyntax(source, error);
  }
  if (componentsRequest) {
    code = code.replace(
      PROVIDER_IMPORT,
      () => `import * as _provided from ${JSON.stringify(componentsRequest)};`,
    );
    // A copy, because the bundler warns of `_provided.default` where there is no such export.
    code +=
      'function _provideComponents() {\n  const all = {..._provided};\n  return all.useMDXComponents?.({}) ?? all.default ?? all;\n}\n';
  }
  for (const [name, value] of Object.entries(exports)) {
    const own = names.filter((each) => each.name === name);
    if (own.some(({isExported}) => isExported)) continue;
    // An island gets only the fields that it reads of a local, but the whole of a top-level value.
    if (!own.length) code = code.replace(CONTENT_START, `$& const ${name} = _${name};`);
    const json = JSON.stringify(JSON.stringify(value));
    code += `const _${name} = /*#__PURE__*/ JSON.parse(${json});\nexport {_${name} as ${name}};\n`;
  }
  return markers.resolve(code);
}
