import * as v from 'valibot';
import {checkOptions} from '../../config/schema.js';
import {STRING_NAMES} from './model/strings.js';
import {PART_NAMES} from './model/types.js';
import type {DocsOptions} from './model/types.js';

const text = v.pipe(v.string(), v.nonEmpty('It is empty.'));
const link = v.strictObject({label: text, link: text});
const collapsed = v.optional(v.boolean());
const textsNamed = (names: readonly string[]): v.GenericSchema =>
  v.partial(v.strictObject(Object.fromEntries(names.map((name) => [name, text]))));

const entry: v.GenericSchema = v.lazy((given) => {
  if (typeof given !== 'object' || !given) return text;
  if ('folder' in given) return v.strictObject({label: v.optional(text), folder: text, collapsed});
  return 'items' in given
    ? v.strictObject({label: text, items: v.array(entry), link: v.optional(text), collapsed})
    : link;
});

const entries = {
  title: text,
  logo: text,
  nav: v.array(link),
  social: v.lazy((given) => (Array.isArray(given) ? v.array(link) : v.record(v.string(), text))),
  footer: text,
  sidebar: v.array(entry),
  editUrl: text,
  lastUpdated: v.boolean(),
  styles: v.union([text, v.array(text)]),
  components: textsNamed([...PART_NAMES, 'Tabs', 'Tab', 'Steps', 'Cards', 'Card', 'Badge']),
  strings: v.record(v.string(), textsNamed(STRING_NAMES)),
} satisfies Record<keyof DocsOptions, v.GenericSchema>;

export function checkDocsOptions(options: unknown): void {
  checkOptions({docs: options}, undefined, v.strictObject({docs: v.partial(v.strictObject(entries))}));
}
