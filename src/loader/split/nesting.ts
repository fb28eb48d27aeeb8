// What shows that no island can be nested in another, so that a page can do without the code for that.
import type {Use} from '../../shared/island.js';
import type {Captured} from './captures.js';
import type {Scan} from './scan.js';
import type {ModuleElement} from './sites.js';
import {isFunction, unwrap} from './syntax.js';
import {findAround} from './tree.js';

export function mayHoldElement({name, scope, use}: Captured): boolean {
  const binding = scope.bindings.get(name);
  const node = binding?.constant ? binding.path.node : undefined;
  const value = node?.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init;
  const isPrimitive = value && /Literal$|^(Binary|Unary)Expression$/.test(unwrap(value).type);
  return !isPrimitive && sendsObjects(use);
}

/** `narrow` leaves a value as it is only where it is used whole or item by item. */
function sendsObjects({whole, each, keys = []}: Use): boolean {
  return Boolean(whole) || each !== undefined || keys.some(([, use]) => sendsObjects(use));
}

/** Whether a `<Module>` stands in the function that its file exports by default, and names nowhere else. */
export function isInDefaultExport({use}: ModuleElement, {declared}: Scan): boolean {
  const owner = findAround(use, (node) => isFunction(node) || /^(For|While|DoWhile)/.test(node.type));
  if (!owner || !isFunction(owner.node)) return false;
  const {node, parent} = owner;
  const id = parent.type === 'VariableDeclarator' ? parent.id : 'id' in node ? node.id : undefined;
  const references = (id && declared.get(id)?.references) || [];
  const uses = parent.type === 'ExportDefaultDeclaration' ? [owner, ...references] : references;
  return uses.length === 1 && uses[0]!.parent.type === 'ExportDefaultDeclaration';
}
