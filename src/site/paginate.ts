import {kindOf} from '../shared/encode.js';
import {fail} from '../shared/errors/index.js';
import type {Pagination} from '../shared/outputs.js';

type Props = Record<string, unknown>;

/** Divides items among pages. `name` is that of the source, and `urlOf` gives the URL for its parameters. */
export function paginate<Item>(
  items: readonly Item[],
  {size, params, props}: {size?: number; params?: Props; props?: Props} = {},
  {name, urlOf}: {name: string | undefined; urlOf: (params: Props) => string},
): {params: Props; props: Props & {page: Pagination<Item>}}[] {
  if (!Array.isArray(items as unknown))
    fail('bad-pagination', undefined, `was given ${kindOf(items)}, not a list`);
  if (size === undefined || !Number.isInteger(size) || size < 1)
    fail('bad-pagination', undefined, `needs a \`size\` from 1, and was given ${size}`);
  const isRest = name?.includes('[...page]');
  if (!isRest && !name?.includes('[page]'))
    fail('bad-pagination', undefined, 'was used by a file with no `[...page]` in its path');

  // An empty list still has its first page, which other pages link to.
  const count = Math.max(1, Math.ceil(items.length / size));
  const paramsOf = (number: number): Props => ({
    ...params,
    page: number === 1 && isRest ? undefined : String(number),
  });
  const urls = Array.from({length: count}, (_, index) => urlOf(paramsOf(index + 1)));
  return urls.map((_, index) => ({
    params: paramsOf(index + 1),
    props: {
      ...props,
      page: {
        items: items.slice(index * size, (index + 1) * size),
        number: index + 1,
        count,
        total: items.length,
        previous: urls[index - 1],
        next: urls[index + 1],
      },
    },
  }));
}
