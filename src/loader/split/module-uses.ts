import type {ObjectPattern} from '@babel/types';
import {fail} from '../../shared/errors/index.js';
import {PACKAGE_NAMES} from '../../shared/packages.js';
import {locate} from './ranges.js';
import type {Scan} from './scan.js';
import {keyName, memberOn, nameOf, wrapped} from './syntax.js';
import type {Path} from './tree.js';

export const INJECTORS = new RegExp(`^${PACKAGE_NAMES}/injectors$`);

/** Every expression that stands for `Module`, under any name or through a namespace. */
export function findModuleUses(scan: Scan): Path[] {
  const names = new Map([...importedNames(scan), ...requiredNames(scan)]);
  return scan.references.flatMap(({name, local, path}) => {
    const meaning = local ? undefined : names.get(name);
    if (meaning !== 'namespace') return meaning ? [path] : [];
    const member = memberOn(path);
    const key = member && keyName(member.node);
    if (key === 'Module') return [member!];
    if (key || takesOtherNames(path)) return [];
    return fail('module-untraceable', locate(path.node), 'its namespace is used as a value');
  });
}

type Meaning = [name: string, meaning: 'module' | 'namespace'];

function* importedNames({program}: Scan): Iterable<Meaning> {
  for (const statement of program.node.body) {
    if (!('specifiers' in statement) || !INJECTORS.test(statement.source?.value ?? '')) continue;
    for (const specifier of statement.specifiers ?? []) {
      if (specifier.type === 'ImportNamespaceSpecifier') yield [specifier.local.name, 'namespace'];
      else if (specifier.type === 'ImportSpecifier' && nameOf(specifier.imported) === 'Module') {
        yield [specifier.local.name, 'module'];
      } else if (specifier.type === 'ExportSpecifier' && nameOf(specifier.local) === 'Module') {
        fail('module-untraceable', locate(specifier), 'it is exported again');
      }
    }
  }
}

function* requiredNames({loads}: Scan): Iterable<Meaning> {
  for (const {request, path} of loads) {
    if (!INJECTORS.test(request ?? '')) continue;
    // Compilers wrap a namespace import in a helper, such as `_interopRequireWildcard`.
    const isWrapped = path.listKey === 'arguments' || path.parent.type === 'AwaitExpression';
    const namespace = isWrapped ? path.parentPath! : path;
    const member = memberOn(namespace);
    const key = member && keyName(member.node);
    const {parent, scope} = wrapped(key === 'Module' ? member! : namespace);
    if ((key && key !== 'Module') || takesOtherNames(namespace)) continue;
    if (!member && parent.type === 'ExpressionStatement') continue;
    const id = parent.type === 'VariableDeclarator' && !scope.parent ? parent.id : undefined;
    const names = id?.type === 'ObjectPattern' && !member ? moduleNamesIn(id) : undefined;
    if (id?.type === 'Identifier') yield [id.name, member ? 'module' : 'namespace'];
    else if (names) yield* names;
    else fail('module-untraceable', locate(path.node), 'it is not loaded into a top-level variable');
  }
}

/** Gives nothing if a rest element, a computed key or a default could hide `Module`. */
function moduleNamesIn({properties}: ObjectPattern): Meaning[] | undefined {
  const names: Meaning[] = [];
  for (const property of properties) {
    const key = keyName(property);
    if (key !== undefined && key !== 'Module') continue;
    if (!key || property.type !== 'ObjectProperty' || property.value.type !== 'Identifier') return undefined;
    names.push([property.value.name, 'module']);
  }
  return names;
}

/** As in `const {Scripts} = injectors`. */
function takesOtherNames(namespace: Path): boolean {
  const {parent} = wrapped(namespace);
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') return false;
  return parent.id.properties.every((property) => (keyName(property) ?? 'Module') !== 'Module');
}
