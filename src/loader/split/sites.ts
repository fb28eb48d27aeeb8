import type {CallExpression, JSXElement, Node} from '@babel/types';
import {fail} from '../../shared/errors/index.js';
import {findModuleUses} from './module-uses.js';
import {editOf} from './output.js';
import type {Edit} from './output.js';
import {byStart, contains, countBefore, locate, rangeOf} from './ranges.js';
import type {Range} from './ranges.js';
import type {Scan} from './scan.js';
import {attributeName, isNullish, jsxText, keyName, stringValue, unwrap} from './syntax.js';
import type {Path} from './tree.js';

/** One `<Module>` in the source. */
export interface ModuleElement extends Range {
  /** The element's name, or the first argument of the call that makes it. */
  use: Path;
  onLoad?: Node;
  /** Text, or expressions, which may be spread. */
  children: (string | Node)[];
  /** False only where the source shows that it is. */
  hydratable: boolean;
  lazy: boolean;
  /** Takes the client code out of the template. */
  cuts: Edit[];
  /** Gives the element one more prop. */
  addProp: (name: string, code: string) => Edit;
}

type Shape = Pick<ModuleElement, 'children' | 'cuts' | 'addProp'> & {props: Map<string, Node | null>};

/** The `<Module>`s of a file, without those that stand in another's client code. */
export function findSites(scan: Scan): ModuleElement[] {
  const sites: ModuleElement[] = [];
  let open: (Range & {client: Range[]})[] = [];
  for (const use of findModuleUses(scan)) {
    const {start} = rangeOf(use.node);
    open = open.filter((site) => contains(site, start));
    if (open.some(({client}) => start < (client[countBefore(client, start + 1) - 1]?.end ?? 0))) continue;
    const site = readSite(use);
    sites.push(site);
    open.push({start: site.start, end: site.end, client: clientRanges(site)});
  }
  return sites;
}

export function childRanges({children}: ModuleElement): Range[] {
  return children.flatMap((child) => (typeof child === 'string' ? [] : [rangeOf(child)]));
}

export function clientRanges(site: ModuleElement): Range[] {
  return [...(site.onLoad ? [rangeOf(site.onLoad)] : []), ...childRanges(site)].toSorted(byStart);
}

function readSite(use: Path): ModuleElement {
  const element = use.parent.type === 'JSXOpeningElement' ? use.parentPath! : use;
  const {parent} = element;
  const factory =
    parent.type === 'CallExpression' && use.key === 0 ? factoryName(use, parent.callee) : undefined;
  let shape: Shape;
  if (element !== use && parent.type === 'JSXElement') shape = readElement(parent);
  else if (factory && parent.type === 'CallExpression') shape = readCall(parent, factory);
  else fail('module-untraceable', locate(use.node), 'it is used as a value');

  const {props, children, cuts, addProp} = shape;
  const [onLoad, hydratable, when] = ['onLoad', 'hydratable', 'when'].map((name) => props.get(name));
  if (onLoad === null) fail('module-untraceable', locate(use.node), '`onLoad` has no value');
  return {
    start: parent.start!,
    end: parent.end!,
    children,
    cuts,
    addProp,
    use,
    onLoad,
    hydratable: hydratable !== undefined && !(hydratable?.type === 'BooleanLiteral' && !hydratable.value),
    lazy: when !== undefined && stringValue(when) !== 'load',
  };
}

function readElement({openingElement, closingElement, children: nodes}: JSXElement): Shape {
  const props: Shape['props'] = new Map();
  const cuts: Edit[] = [];
  for (const attribute of openingElement.attributes) {
    if (attribute.type !== 'JSXAttribute') continue;
    const {value} = attribute;
    const name = attributeName(attribute);
    props.set(name, value?.type === 'JSXExpressionContainer' ? value.expression : (value ?? null));
    if (name === 'onLoad' || name === 'children') cuts.push(editOf(attribute, ''));
  }
  const {end} = rangeOf(openingElement);
  if (closingElement) cuts.push({start: end, end: rangeOf(closingElement).start, text: ''});

  const children = nodes.flatMap((node): (string | Node)[] => {
    if (node.type === 'JSXText') return [jsxText(node)].filter(Boolean);
    if (node.type !== 'JSXExpressionContainer') return [node];
    return node.expression.type === 'JSXEmptyExpression' ? [] : [node.expression];
  });
  const given = props.get('children');
  if (given && !children.length) children.push(stringValue(given) ?? given);

  const afterName = rangeOf(openingElement.name).end;
  const addProp: ModuleElement['addProp'] = (name, code) => ({
    start: afterName,
    end: afterName,
    text: ` ${name}={${code}}`,
  });
  return {props, children, cuts, addProp};
}

function readCall(call: CallExpression, factory: string): Shape {
  const [type, given, ...others] = call.arguments as Node[];
  const object = given && unwrap(given);
  if (object && object.type !== 'ObjectExpression' && !isNullish(object)) {
    fail('module-untraceable', locate(object), 'its props are not an object literal');
  }
  const props: Shape['props'] = new Map();
  const cuts: Edit[] = [];
  for (const property of object?.type === 'ObjectExpression' ? object.properties : []) {
    const name = keyName(property);
    const isClient = name === 'onLoad' || name === 'children';
    if (property.type === 'ObjectProperty' && name) props.set(name, property.value);
    else if (isClient) fail('module-untraceable', locate(property), `\`${name}\` is written as a method`);
    if (isClient) cuts.push(editOf(property, `${name}: undefined`));
  }

  const prop = props.get('children');
  let children: Node[] = prop ? [prop] : [];
  const isList = factory === 'jsxs' || (others[1]?.type === 'BooleanLiteral' && others[1].value);
  if (factory === 'createElement' && others.length) {
    children = others;
    for (const child of others) cuts.push(editOf(child, 'undefined'));
  } else if (isList && prop?.type === 'ArrayExpression')
    children = prop.elements.filter((child) => child !== null);

  const addProp: ModuleElement['addProp'] = (name, code) => {
    const {start, end} = rangeOf(object ?? type!);
    if (object?.type === 'ObjectExpression') return {start, end: start + 1, text: `{${name}: ${code}, `};
    return object
      ? {start, end, text: `{${name}: ${code}}`}
      : {start: end, end, text: `, {${name}: ${code}}`};
  };
  return {props, children, cuts, addProp};
}

/** Which of React's element factories a callee is, however a compiler has spelled it. */
function factoryName(path: Path, callee: Node): string | undefined {
  if (callee.type === 'SequenceExpression') return factoryName(path, callee.expressions.at(-1)!);
  let name = keyName(callee);
  if (callee.type === 'Identifier') {
    const declaration = path.scope.find(callee.name)?.path.node;
    const imported = declaration?.type === 'ImportSpecifier' ? declaration.imported : undefined;
    name = imported?.type === 'Identifier' ? imported.name : callee.name;
  }
  return /^_*(createElement|jsxs?|jsxDEV)\d*$/.exec(name ?? '')?.[1];
}
