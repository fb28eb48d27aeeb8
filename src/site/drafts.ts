import {kindOf} from '../shared/encode.js';
import {fail} from '../shared/errors/index.js';
import type {Location} from '../shared/errors/index.js';

const DRAFT_KEY = /^draft$/i;
const TRUE = /^(true|yes|y|on|1)$/i;
const FALSE = /^(false|no|n|off|0)$/i;

/**
 * Whether a page or an entry is part of the site. `layers` hold its data, the weakest first. `locate` gives the
 * place of a key. A doubtful value fails even where drafts are shown, so that it is found before it matters.
 */
export function isPublished(
  layers: readonly unknown[],
  showsDrafts: boolean,
  locate: (key: string) => Location | undefined,
): boolean {
  // A schema may add `draft: false` beside the file's `Draft: true`, so each spelling counts for itself.
  const values = new Map<string, unknown>();
  for (const layer of layers) {
    if (typeof layer !== 'object' || !layer) continue;
    for (const key of Object.keys(layer))
      if (DRAFT_KEY.test(key)) values.set(key, (layer as Record<string, unknown>)[key]);
  }
  const drafts = [...values].filter(([key, value]) => {
    if (value === undefined) return false;
    const isScalar = /^(string|number|boolean)$/.test(typeof value);
    const text = isScalar ? `${value as string}`.trim() : '';
    if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
    return fail(
      'bad-draft',
      locate(key),
      key,
      isScalar ? JSON.stringify(value) : value === null ? 'empty' : kindOf(value),
    );
  });
  return showsDrafts || !drafts.length;
}

/** Whether any of these names, each between line breaks, is one that `isPublished` reads. */
export function namesDraft(names: string): boolean {
  return /\ndraft\n/i.test(names);
}
