/** One page of a list. */
export interface Pagination<Item> {
  items: Item[];
  /** From 1. */
  number: number;
  /** How many pages there are. */
  count: number;
  /** How many items there are on all pages. */
  total: number;
  previous: string | undefined;
  next: string | undefined;
}
