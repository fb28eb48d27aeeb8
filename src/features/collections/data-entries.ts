import {isPlainObject, kindOf} from '../../shared/encode.js';
import {fail, problem, ProblemList} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';

interface DataEntry {
  id: string;
  data: unknown;
  /** Its index or key in the list or map. */
  key: string | number;
}

/** The entries of a table's rows. Their ids are in the column `id`, or else are their numbers. */
export function entriesOfTable(
  rows: Record<string, string>[],
  placeOf: (key?: string | number) => Location | undefined,
): DataEntry[] {
  const ids = rows.map((row) => Object.entries(row).find(([name]) => name.toLowerCase() === 'id')?.[1]);
  // With zeros in front, the order of the ids is that of the rows.
  const numberOf = (index: number): string => String(index + 1).padStart(String(rows.length).length, '0');
  const items = ids.some(Boolean) ? ids.map((id) => ({id})) : ids.map((_, index) => ({id: numberOf(index)}));
  return entriesOfData(items, placeOf).map((entry, index) => ({...entry, data: rows[index]}));
}

/** The entries of a list whose items have ids, or of a map by id. `placeOf` gives the place of a key. */
export function entriesOfData(
  given: unknown,
  placeOf: (key?: string | number) => Location | undefined,
): DataEntry[] {
  if (given instanceof Map || isPlainObject(given)) {
    const pairs = given instanceof Map ? [...(given as Map<unknown, unknown>)] : Object.entries(given);
    return pairs.map(([id, data]) => ({id: String(id), data, key: String(id)}));
  }
  if (!Array.isArray(given))
    return fail(
      'bad-collection',
      placeOf(),
      `holds ${given === undefined || given === null ? 'nothing' : kindOf(given)}, not a list or a map`,
    );

  const entries = new Map<string, DataEntry>();
  const problems = (given as unknown[]).flatMap((data, key) => {
    const id = (data as {id?: unknown} | undefined)?.id;
    if ((typeof id !== 'string' || !id) && typeof id !== 'number')
      return [problem('bad-collection', placeOf(key), `has no \`id\` in item ${key + 1}`)];
    const first = entries.get(String(id));
    if (first)
      return [
        problem('entry-repeated', placeOf(key), first.id, `item ${Number(first.key) + 1}`, `item ${key + 1}`),
      ];
    entries.set(String(id), {id: String(id), data, key});
    return [];
  });
  if (problems.length) throw new ProblemList(problems);
  return [...entries.values()];
}
