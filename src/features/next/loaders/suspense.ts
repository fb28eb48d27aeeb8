// Gives a server component the `Suspense` that can outlast the build.
import type {ImportDeclaration, JSXElement} from '@babel/types';
import {bridgeOf} from '../../../loader/bridge/index.js';
import type {Loader} from '../../../loader/bridge/index.js';
import {editOf} from '../../../loader/split/output.js';
import type {Edit} from '../../../loader/split/output.js';
import type {Scan} from '../../../loader/split/scan.js';
import {isUseClient, nameOf} from '../../../loader/split/syntax.js';
import {ownFile, requestFor} from '../../../shared/paths.js';

const STAND_IN = requestFor(ownFile('features/next/runtime/suspense.js'));

export function suspenseEdits(
  loader: Loader,
  {program, source, elements}: Scan,
  imports: ImportDeclaration[],
): Edit[] {
  if (bridgeOf(loader)?.side !== 'template' || program.node.directives.some(isUseClient)) return [];
  const specifiers = imports.flatMap((node) => (node.source.value === 'react' ? node.specifiers : []));
  return specifiers.flatMap((each): Edit[] => {
    const {name} = each.local;
    if (each.type === 'ImportSpecifier')
      return nameOf(each.imported) === 'Suspense'
        ? [{...editOf(each, `Suspense as __react${name}`), imports: [[name, STAND_IN]]}]
        : [];
    return elements
      .flatMap(({path: {node, parent}}) =>
        [node.name, (parent as JSXElement).closingElement?.name ?? []].flat(),
      )
      .filter(({start, end}) => source.slice(start!, end!) === `${name}.Suspense`)
      .map((tag) => ({...editOf(tag, 'Suspense__'), imports: [['Suspense__', STAND_IN]]}));
  });
}
