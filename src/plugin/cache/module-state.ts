// Whether a module might keep something from one page for the next, such as a file that it has read.
import fs from 'node:fs';
import type {Node} from '@babel/types';
import {parse} from '../../loader/split/babel.js';
import {keyName, unwrap} from '../../loader/split/syntax.js';

/** Calls that keep their function for later, and hold nothing of what it gives. */
const KEEPS_NO_RESULT = /^(memo|forwardRef|lazy|collection|styled|refine|transform|preprocess|check)$/;
/** Methods of lists, which are done with their function when they return. */
const RUNS_AT_ONCE = /^(from|map|flatMap|filter|find|sort|toSorted|reduce|slice|join)$/;
const CHANGES = String.raw`(?:\??\.[\w$]+|\[[^\]]*\])*\s*(?:\.(?:set|add|push|unshift|splice)\(|(?:\?\?|\|\||[-+])?=(?![=>]))`;

/** In any doubt, it might. */
export function mayKeepState(file: string): boolean {
  try {
    const source = fs.readFileSync(file, 'utf8');
    const {body} = parse(source, file).program;
    const statements = body.map((node) =>
      'declaration' in node && node.declaration ? node.declaration : node,
    );
    const projects = new Set(
      body.flatMap((node) =>
        node.type === 'ImportDeclaration' && /^(\.|[@~#]\/)/.test(node.source.value)
          ? node.specifiers.map(({local}) => local.name)
          : [],
      ),
    );
    const names = statements
      .flatMap((node): Node[] => (node.type === 'VariableDeclaration' ? node.declarations : [node]))
      .flatMap((node) => ('id' in node && node.id?.type === 'Identifier' ? [node.id.name] : []));
    for (const name of names) projects.add(name);
    const subjects = [...projects, 'globalThis', 'global']
      .map((name) => name.replaceAll('$', '\\$'))
      .join('|');
    const isChanged = new RegExp(
      String.raw`(?<![\w$.])(?:${subjects})(?=[.[?])${CHANGES}|Object\.assign\((?:${subjects})\b`,
    ).test(source);
    // What starts empty is there to be filled, perhaps by a function that it is handed to.
    const hasEmptyContainer =
      /^(export )?const [\w$]+(:.*)? = (\{\}|\[\]|new (Weak)?(Map|Set)(<.*>)?\(\))/m.test(source);
    return isChanged || hasEmptyContainer || !statements.every((node) => isInert(node, projects));
  } catch {
    return true;
  }
}

/** `own` are the names that stand for the project's code, whose calls may give anything. */
function isInert(given: Node | null | undefined, own: Set<string>): boolean {
  const node = given && unwrap(given);
  const all = (nodes: (Node | null | undefined)[]): boolean => nodes.every((each) => isInert(each, own));
  switch (node?.type) {
    case 'VariableDeclaration':
      return node.kind === 'const' && all(node.declarations.map(({init}) => init));
    case 'ObjectExpression':
      return all(
        node.properties.map((each) =>
          'value' in each ? each.value : 'argument' in each ? each.argument : undefined,
        ),
      );
    case 'ArrayExpression':
      return all(node.elements);
    case 'MemberExpression':
      return isInert(node.object, own);
    case 'CallExpression':
    case 'NewExpression': {
      const {callee} = node;
      const name = callee.type === 'Identifier' ? callee.name : (keyName(callee) ?? '');
      if (KEEPS_NO_RESULT.test(name)) return true;
      if (callee.type === 'MemberExpression' && RUNS_AT_ONCE.test(name))
        return (
          all([callee, ...node.arguments]) && !node.arguments.some((each) => 'async' in each && each.async)
        );
      const isOwn = (each: Node): boolean =>
        /Function|Class/.test(each.type) || (each.type === 'Identifier' && own.has(each.name));
      const root = callee.type === 'MemberExpression' ? callee.object : callee;
      const takesCode =
        node.arguments.some((each) => each.type.includes('Function')) ||
        (callee.type === 'Identifier' && node.arguments.some(isOwn));
      return !isOwn(root) && !takesCode && all([root, ...node.arguments]);
    }
    case 'ClassDeclaration':
    case 'ClassExpression':
      return !node.body.body.some(
        (member) => member.type === 'StaticBlock' || ('static' in member && member.static),
      );
    default:
      return (
        !node ||
        /^(Import|Export|TS|Function|Arrow|JSX|Identifier|Tagged|Unary|Binary|Meta|Empty)|Literal$/.test(
          node.type,
        )
      );
  }
}
