import * as v from 'valibot';
import {formatPath} from '../shared/encode.js';
import type {Path} from '../shared/encode.js';
import {catalogue, problem, ProblemError} from '../shared/errors/index.js';
import type {Location, Problem} from '../shared/errors/index.js';
import {formatProblem} from '../shared/format-problem.js';
import {nearest} from '../shared/nearest.js';
import type {Options} from './options.js';

const text = v.pipe(v.string(), v.nonEmpty('It is empty.'));
const flag = v.boolean();
const object = v.custom<object>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  'It must be an object.',
);
const fn = v.function();
const off = v.literal(false);
const pattern = v.instance(RegExp);
const upTo = (most: number) => v.pipe(v.number(), v.gtValue(0), v.maxValue(most));
const mapOf = <Item extends v.GenericSchema>(item: Item) => v.intersect([object, v.record(v.string(), item)]);
/** An object with no other keys, all of which may be left out. */
const shape = <Entries extends v.ObjectEntries>(entries: Entries) => v.partial(v.strictObject(entries));

const data = v.union([text, object]);
const filename = v.union([text, fn]);
const page = v.strictObject({import: text, filename: v.optional(filename), data: v.optional(data)});
const rule = v.strictObject({
  tag: v.optional(text),
  attribute: text,
  type: v.picklist(['src', 'srcset']),
  filter: v.optional(fn),
});
const level = v.picklist(['warn', 'error']);
const theme = v.union([text, object]);
const hooks = shape({
  setup: fn,
  pages: fn,
  html: fn,
  inspect: fn,
  done: fn,
  render: text,
  props: v.array(text),
  csp: mapOf(v.array(text)),
});

const isShard = (shard: string): boolean => {
  const [, index, count] = /^([1-9]\d*)\/([1-9]\d*)$/.exec(shard) ?? [];
  return Number(index) <= Number(count);
};

const entries = {
  preset: v.picklist(['site', 'micro-ssg', 'next']),
  cleanUrls: flag,
  publicDir: v.union([text, off]),
  redirects: mapOf(text),
  checkLinks: v.union([flag, level, shape({level, ignore: v.array(pattern)})]),
  integrations: v.array(v.looseObject({name: text, ...hooks.entries})),
  providers: v.union([text, off]),
  useClient: v.union([flag, fn]),
  markdown: shape({
    highlight: v.union([flag, shape({theme, themes: v.strictObject({light: theme, dark: theme})})]),
    anchors: flag,
    remarkPlugins: v.array(v.unknown()),
    rehypePlugins: v.array(v.unknown()),
    components: text,
  }),
  drafts: v.picklist(['hide', 'show']),
  images: v.union([
    flag,
    shape({
      widths: v.array(upTo(16_383)),
      formats: v.array(v.picklist(['avif', 'webp', 'jpeg', 'png'])),
      quality: upTo(100),
      remote: v.array(v.union([v.pipe(text, v.regex(/^https?:/, 'It must start with `https:`.')), pattern])),
    }),
  ]),
  locales: v.array(text),
  incremental: flag,
  workers: upTo(64),
  pages: v.union([text, v.array(page), mapOf(v.union([text, page]))]),
  filter: v.union([pattern, fn]),
  filename,
  data,
  siteUrl: v.pipe(
    v.string(),
    v.regex(/^https?:\/\/[^/?#\s]+[^?#]*$/, 'It must be an address such as https://example.com/docs.'),
  ),
  sources: v.union([
    flag,
    shape({list: v.array(v.union([v.literal('...'), rule])), urlFilter: fn, root: text}),
  ]),
  integrity: v.union([flag, v.picklist(['sha256', 'sha384', 'sha512'])]),
  csp: v.union([flag, mapOf(v.union([v.string(), v.array(text), off]))]),
  minify: v.union([flag, object]),
  transform: fn,
  handlebars: shape({
    partials: v.union([text, v.array(text), mapOf(text)]),
    helpers: v.union([text, v.array(text), mapOf(v.union([text, fn]))]),
  }),
  preprocessor: fn,
  shard: v.pipe(v.string(), v.check(isShard, 'It must be one share of several, such as 2/8.')),
  timeout: upTo(2 ** 31 - 1),
  allow: v.array(text),
  templateConfig: fn,
} satisfies Record<keyof Options, v.GenericSchema>;

const schema: v.GenericSchema = shape(entries);

export const OPTION_NAMES = Object.keys(entries);

/** Throws while the config loads, as other plugins do. `locate` gives the place of a key in the config's file. */
export function checkOptions(
  options: unknown,
  locate: (key: string) => Location | undefined = () => undefined,
  against = schema,
): void {
  const found = findFault(options, locate, against);
  // A bundler that loads the config prints only the message.
  if (found) throw new ProblemError(found, `jsx-page-loader: ${formatProblem(found, process.cwd())}`);
}

function findFault(
  options: unknown,
  locate: (key: string) => Location | undefined,
  against: v.GenericSchema,
): Problem | undefined {
  const [first] = v.safeParse(against, options, {abortEarly: true}).issues ?? [];
  if (first) {
    const {issue, keys} = innermost(first);
    const [name, at] = [formatPath(keys), locate(keys.findLast((key) => typeof key === 'string') ?? '')];
    if (issue.expected === 'never')
      return problem(
        'unknown-option',
        at,
        name,
        nearest(String(keys.at(-1)), namesAt(against, keys.slice(0, -1))),
      );
    const isOwnMessage = !issue.message.startsWith('Invalid ');
    const cause =
      issue.received === 'undefined'
        ? 'It is missing.'
        : `It is ${issue.received}, and must be ${issue.expected}.`;
    return problem('bad-option', at, name, isOwnMessage ? issue.message : cause);
  }
  const allowable = Object.entries(catalogue).flatMap(([code, {level}]) => (level === 'fatal' ? [] : [code]));
  for (const name of (options as Options).allow ?? [])
    if (!allowable.includes(name))
      return problem('bad-allow', locate('allow'), name, name in catalogue, nearest(name, allowable));
  return undefined;
}

/** Of the choices of a union, the one that the value got furthest into is the one that was meant. */
function innermost(issue: v.BaseIssue<unknown>): {issue: v.BaseIssue<unknown>; keys: Path} {
  const keys = (issue.path ?? []).map(({key}) => key as string | number);
  const [deepest] = (issue.issues ?? []).map(innermost).toSorted((a, b) => b.keys.length - a.keys.length);
  return deepest?.keys.length ? {issue: deepest.issue, keys: [...keys, ...deepest.keys]} : {issue, keys};
}

/** The keys that an object may have, given the way to it. */
function namesAt(given: unknown, keys: Path): string[] {
  const {
    entries: own,
    wrapped,
    options = [],
    item,
    value,
  } = given as Record<'wrapped' | 'item' | 'value', unknown> & {
    entries?: Record<string, unknown>;
    options?: unknown[];
  };
  const [key, ...rest] = keys;
  if (own && key === undefined) return Object.keys(own);
  const inner = own ? own[key!] : (item ?? value);
  if (inner) return key === undefined ? [] : namesAt(inner, rest);
  return [wrapped ?? [], options]
    .flat()
    .flatMap((each) => (typeof each === 'object' ? namesAt(each, keys) : []));
}
