// The edits that the option `images` makes to a file's code.
import type {Node} from '@babel/types';
import {specOf, urlVariable} from '../../loader/assets/url-loader.js';
import type {LoaderHooks} from '../../loader/bridge/index.js';
import type {HostElement} from '../../loader/split/elements.js';
import type {Edit} from '../../loader/split/output.js';
import {rangeOf} from '../../loader/split/ranges.js';
import {stringValue, unwrap} from '../../loader/split/syntax.js';
import {IMAGE_FILE, ownFile, requestFor} from '../../shared/paths.js';
import type {Size} from './names.js';

/** The props that decide what an image still needs, by their names in HTML. */
const DECIDING: Record<string, string> = {
  width: 'width',
  height: 'height',
  srcset: 'srcSet',
  sizes: 'sizes',
  loading: 'loading',
};

/** A literal that is given to `image()` names a file, as a `src` does. */
export const IMAGE_CALL: LoaderHooks['call'] = {
  from: 'site',
  name: 'image',
  inPackages: false,
  edit: (argument, _, asAsset) =>
    stringValue(unwrap(argument)) === undefined ? [] : asAsset(unwrap(argument)),
};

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
    ['{imageProps as __imageProps}', requestFor(ownFile('features/images/image-props.js'))],
  ];
  return [
    {...rangeOf(src), text: jsx ? `{${image}.src}` : `${image}.src`, imports},
    {start: end, end, text: jsx ? ` {${added}}` : `, ${added}`},
  ];
}

/** From the request for a file's URL, the one for all that an `<img>` needs. The size is what the author has set. */
function literalImageRequest(request: string, {width, height}: Partial<Size>): string | undefined {
  const spec = specOf(request);
  return IMAGE_FILE.test(spec.get('file') ?? '') && !spec.has('inline')
    ? `${request}&img=${width ?? 0}x${height ?? 0}`
    : undefined;
}

function expressionOf(value: Node | null | undefined): Node | undefined {
  return value?.type === 'JSXExpressionContainer' ? value.expression : (value ?? undefined);
}

function pixelsIn(node: Node | undefined): number | undefined {
  return (node?.type === 'NumericLiteral' ? node.value : Number(stringValue(node))) || undefined;
}
