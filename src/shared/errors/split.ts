import type {Explanation} from './explanation.js';

/** Problems with the split of a file, and the values that islands capture. */
export const splitProblems = {
  'secret-captured': (path: string): Explanation => ({
    what: `\`${path}\` looks like a secret, and it is published in the page's HTML because the island takes the whole object.`,
    fix: 'Give the island only the fields that it needs. If the field is public, pass it by name.',
  }),
  'field-lost': (path: string, kind: string): Explanation => ({
    what: `\`${path}\` is ${kind}, so it is missing from the value that the browser gets.`,
    fix: 'Give the island a plain copy, such as `[...rows]`, and pass what else it needs as plain data.',
  }),
};
