// Which exports a file takes from each file that it imports.
import type {Node} from '@babel/types';
import {calledName, parametersOf} from './callees.js';
import {importedName, isTypeOnly} from './forwards.js';
import type {Asked} from './forwards.js';
import type {Scan} from './scan.js';
import {callOn, keyName, memberOn, nameOf, wrapped} from './syntax.js';
import {findAround} from './tree.js';
import type {Path} from './tree.js';

interface NamedImport {
  request: string;
  /** The literal that holds the request. */
  source: Node;
  asked: Asked;
}

/**
 * Every import, re-export, `import()` and `require` of a literal. An `export *` asks for `passedOn`. Of a name
 * among `namespaces` the members are asked for too, as `name.member`, or as `name.*` where they are not known.
 */
export function importsAndNames(scan: Scan, passedOn: Asked, namespaces: Set<string>): NamedImport[] {
  const statements = scan.program.node.body.flatMap((statement): NamedImport[] => {
    if (!('source' in statement) || !statement.source || isTypeOnly(statement)) return [];
    const {source} = statement;
    const specifiers: Node[] | undefined =
      'specifiers' in statement ? (statement.specifiers ?? []) : undefined;
    const asked = specifiers
      ? join(specifiers.map((each) => namesBySpecifier(each, scan, passedOn, namespaces)))
      : passedOn;
    return [{request: source.value, source, asked}];
  });
  const calls = scan.loads.flatMap(({request, argument, path}): NamedImport[] => {
    if (!request || !argument) return [];
    const isPromise = 'callee' in path.node && path.node.callee.type === 'Import';
    return [{request, source: argument, asked: (isPromise ? namesOfPromise : namesOfModule)(path, scan)}];
  });
  return [...statements, ...calls];
}

function join(lists: Asked[]): Asked {
  return lists.includes(undefined) ? undefined : [...new Set((lists as string[][]).flat())].toSorted();
}

function namesBySpecifier(specifier: Node, scan: Scan, passedOn: Asked, namespaces: Set<string>): Asked {
  if (specifier.type === 'ExportNamespaceSpecifier') {
    const prefix = `${nameOf(specifier.exported)}.`;
    const members = passedOn
      ?.filter((name) => name.startsWith(prefix))
      .map((name) => name.slice(prefix.length));
    return members?.length && !members.includes('*') ? members : undefined;
  }
  const name = importedName(specifier);
  const local = specifier.type.startsWith('Import') && 'local' in specifier ? specifier.local : undefined;
  if (name === '*') return local && namesByPattern(local, scan);
  if (isTypeOnly(specifier) || (local && !scan.declared.get(local)?.references.length)) return [];
  const members = namespaces.has(name) ? ((local && namesByPattern(local, scan)) ?? ['*']) : [];
  return [name, ...members.map((member) => `${name}.${member}`)];
}

function namesOfModule(path: Path, scan: Scan): Asked {
  const {parent} = wrapped(path);
  const member = memberOn(path);
  if (member) return join([keyOf(member.node)]);
  if (parent.type === 'VariableDeclarator') return namesByPattern(parent.id, scan);
  return parent.type === 'ExpressionStatement' ? [] : undefined;
}

function keyOf(node: Node): Asked {
  const key = keyName(node);
  return key === undefined ? undefined : [key];
}

function namesByPattern(pattern: Node, scan: Scan, read = namesOfModule): Asked {
  if (pattern.type === 'ObjectPattern') return join(pattern.properties.map(keyOf));
  const binding = scan.declared.get(pattern);
  const isExported = binding?.path.parentPath?.parent.type === 'ExportNamedDeclaration';
  return binding?.constant && !isExported
    ? join(binding.references.map((each) => read(each, scan)))
    : undefined;
}

function namesOfPromise(promise: Path, scan: Scan): Asked {
  const {parent, parentPath, key} = wrapped(promise);
  const member = memberOn(promise);
  const call = member && callOn(member);
  if (call && 'arguments' in call.node) {
    if (keyName(member.node) !== 'then') return namesOfPromise(call, scan);
    const [callback] = call.node.arguments;
    const params = callback ? parametersOf(callback, call.scope, scan) : undefined;
    return params && (params[0] ? namesByPattern(params[0], scan) : []);
  }
  if (parent.type === 'AwaitExpression') return namesOfModule(parentPath!, scan);
  if (parent.type === 'VariableDeclarator') return namesByPattern(parent.id, scan, namesOfPromise);
  if (parent.type === 'ExpressionStatement' || parent.type === 'UnaryExpression') return [];
  if (parent.type !== 'ReturnStatement' && key !== 'body') return undefined;
  const loader = wrapped(findAround(promise, ({type}) => type.includes('Function')) ?? promise);
  return loader.parent.type === 'CallExpression' && calledName(loader.parent) === 'lazy'
    ? ['default']
    : undefined;
}
