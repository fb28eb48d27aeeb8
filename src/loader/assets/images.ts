// The edits that the option `images` makes to a file's code.
import type {Node} from '@babel/types';
import {PACKAGE_NAMES} from '../../shared/package-names.js';
import {ownFile, requestFor} from '../../shared/paths.js';
import type {Edit} from '../split/output.js';
import {rangeOf} from '../split/ranges.js';
import type {Scan} from '../split/scan.js';
import {stringValue, unwrap} from '../split/syntax.js';
import {findFirstArguments} from './calls.js';
import type {HostElement} from './elements.js';
import {literalImageRequest, urlVariable} from './url-loader.js';

export const SITE_IMPORT = new RegExp(`${PACKAGE_NAMES}/site["']`);

/** The props that decide what an image still needs, by their names in HTML. */
const DECIDING: Record<string, string> = {
  width: 'width',
  height: 'height',
  srcset: 'srcSet',
  sizes: 'sizes',
  loading: 'loading',
};

/** The string literals that are given to `image()`. */
export function findImageArguments(scan: Scan): Node[] {
  return findFirstArguments(scan, SITE_IMPORT, 'image')
    .map(unwrap)
    .filter((argument) => stringValue(argument) !== undefined);
}

/**
 * Has an `<img>` get its size and `srcset` as props, so that an island renders the same on both sides.
 * `asset` is what its `src` names. Rendering is pure, so the props that decide may be evaluated twice.
 */
export function editLiteralImage(element: HostElement, asset: string, source: string): Edit[] | undefined {
  const {tag, attributes, spreads, jsx} = element;
  const valueOf = (name: string): Node | undefined =>
    expressionOf(attributes.findLast((each) => each.name === name)?.value);
  const request =
    tag.name === 'img' &&
    !valueOf('srcset') &&
    literalImageRequest(asset, {width: pixelsIn(valueOf('width')), height: pixelsIn(valueOf('height'))});
  const src = attributes.findLast(({name}) => name === 'src')?.value;
  if (!request || !src) return undefined;

  const image = urlVariable(request);
  const codeOf = (node: Node): string =>
    node.type === 'StringLiteral' ? JSON.stringify(node.value) : `(${source.slice(node.start!, node.end!)})`;
  const given = [
    ...spreads.map(({node, argument}) => ({node, text: `...${codeOf(argument)}`})),
    ...attributes.flatMap(({name, node, value}) => {
      const expression = expressionOf(value);
      if (name === 'src') return [{node, text: `src: ${image}.src`}];
      return expression && Object.hasOwn(DECIDING, name)
        ? [{node, text: `${DECIDING[name]}: ${codeOf(expression)}`}]
        : [];
    }),
  ].toSorted((a, b) => a.node.start! - b.node.start!);
  const added = `...__imageProps(${image}, {${given.map(({text}) => text).join(', ')}})`;
  const end = Math.max(...[...attributes, ...spreads].map(({node}) => node.end!));
  const imports: Edit['imports'] = [
    [image, request],
    ['{imageProps as __imageProps}', requestFor(ownFile('injectors/image-props.js'))],
  ];
  return [
    {...rangeOf(src), text: jsx ? `{${image}.src}` : `${image}.src`, imports},
    {start: end, end, text: jsx ? ` {${added}}` : `, ${added}`},
  ];
}

function expressionOf(value: Node | null | undefined): Node | undefined {
  return value?.type === 'JSXExpressionContainer' ? value.expression : (value ?? undefined);
}

function pixelsIn(node: Node | undefined): number | undefined {
  return (node?.type === 'NumericLiteral' ? node.value : Number(stringValue(node))) || undefined;
}
