import type {Node} from '@babel/types';
import type {Scan} from './scan.js';
import {callOn, keyName, memberOn, nameOf} from './syntax.js';

/** The first argument of each call of a function that a file imports. `from` matches its module and a quote. */
export function findFirstArguments({program, references}: Scan, from: RegExp, exported: string): Node[] {
  const names = new Map<string, 'function' | 'namespace'>();
  for (const statement of program.node.body) {
    if (statement.type !== 'ImportDeclaration' || !from.test(`${statement.source.value}"`)) continue;
    for (const specifier of statement.specifiers) {
      if (specifier.type === 'ImportNamespaceSpecifier') names.set(specifier.local.name, 'namespace');
      else if (specifier.type === 'ImportSpecifier' && nameOf(specifier.imported) === exported)
        names.set(specifier.local.name, 'function');
    }
  }
  return references.flatMap(({name, local, path}): Node[] => {
    const meaning = local ? undefined : names.get(name);
    const member = meaning === 'namespace' ? memberOn(path) : undefined;
    const callee =
      meaning === 'function' ? path : member && keyName(member.node) === exported ? member : undefined;
    const call = callee && callOn(callee)?.node;
    return call && 'arguments' in call ? call.arguments.slice(0, 1) : [];
  });
}
