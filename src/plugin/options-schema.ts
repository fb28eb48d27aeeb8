import type * as SchemaUtils from 'schema-utils';
import {catalogue, fail} from '../shared/errors/index.js';
import {nearest} from '../shared/nearest.js';
import {requireLazily} from '../shared/require-lazily.js';
import {fitsSchema} from './fits-schema.js';
import type {Schema} from './fits-schema.js';
import type {Options} from '../shared/options.js';

const text: Schema = {type: 'string', minLength: 1};
const flag: Schema = {type: 'boolean'};
const object: Schema = {type: 'object'};
const fn: Schema = {instanceof: 'Function'};
const anyOf = (...choices: Schema[]): Schema => ({anyOf: choices});
const listOf = (items: Schema): Schema => ({type: 'array', items});
const mapOf = (values: Schema): Schema => ({type: 'object', additionalProperties: values});
const shape = (properties: Record<string, Schema>, required: string[] = []): Schema => ({
  type: 'object',
  additionalProperties: false,
  properties,
  required,
});

const data = anyOf(text, object);
const filename = anyOf(text, fn);
const page = shape({import: text, filename, data}, ['import']);
const rule = shape({tag: text, attribute: text, type: {enum: ['src', 'srcset']}, filter: fn}, [
  'attribute',
  'type',
]);

const off: Schema = {enum: [false]};
const pattern: Schema = {instanceof: 'RegExp'};
const level: Schema = {enum: ['warn', 'error']};
const theme = anyOf(text, object);
const hooks = {setup: fn, pages: fn, html: fn, inspect: fn, done: fn, render: text};

const properties: Record<keyof Options, Schema> = {
  preset: {enum: ['site', 'micro-ssg']},
  cleanUrls: flag,
  publicDir: anyOf(text, off),
  redirects: mapOf(text),
  checkLinks: anyOf(flag, level, shape({level, ignore: listOf(pattern)})),
  integrations: listOf({
    type: 'object',
    properties: {name: text, props: listOf(text), csp: mapOf(listOf(text)), ...hooks},
    required: ['name'],
  }),
  providers: anyOf(text, off),
  useClient: anyOf(flag, fn),
  markdown: shape({
    highlight: anyOf(flag, shape({theme, themes: shape({light: theme, dark: theme}, ['light', 'dark'])})),
    anchors: flag,
    remarkPlugins: {type: 'array'},
    rehypePlugins: {type: 'array'},
    components: text,
  }),
  drafts: {enum: ['hide', 'show']},
  images: anyOf(
    flag,
    shape({
      widths: listOf({type: 'number', exclusiveMinimum: 0, maximum: 16_383}),
      formats: listOf({enum: ['avif', 'webp', 'jpeg', 'png']}),
      quality: {type: 'number', exclusiveMinimum: 0, maximum: 100},
    }),
  ),
  locales: listOf(text),
  incremental: flag,
  workers: {type: 'number', exclusiveMinimum: 0, maximum: 64},
  pages: anyOf(text, listOf(page), mapOf(anyOf(text, page))),
  filter: anyOf(pattern, fn),
  filename,
  data,
  siteUrl: {
    type: 'string',
    pattern: '^https?://[^/?#\\s]+[^?#]*$',
    description: 'An address such as https://example.com/docs.',
  },
  sources: anyOf(flag, shape({list: listOf(anyOf({enum: ['...']}, rule)), urlFilter: fn, root: text})),
  integrity: {enum: [true, false, 'sha256', 'sha384', 'sha512']},
  csp: anyOf(flag, mapOf(anyOf({type: 'string'}, listOf(text), off))),
  minify: anyOf(flag, object),
  transform: fn,
  handlebars: shape({
    partials: anyOf(text, listOf(text), mapOf(text)),
    helpers: anyOf(text, listOf(text), mapOf(anyOf(text, fn))),
  }),
  preprocessor: fn,
  shard: {
    type: 'string',
    pattern: '^[1-9]\\d*/[1-9]\\d*$',
    description: 'Which share of how many, such as 2/8.',
  },
  timeout: {type: 'number', exclusiveMinimum: 0, maximum: 2 ** 31 - 1},
  allow: listOf(text),
  templateConfig: fn,
};

export const optionsSchema = shape(properties);

/** Throws while the config loads, as other plugins do. */
export function checkOptions(options: Options): void {
  if (!fitsSchema(options, optionsSchema)) {
    const {validate} = requireLazily('schema-utils') as typeof SchemaUtils;
    validate(optionsSchema as Parameters<typeof validate>[0], options, {
      name: 'jsx-page-loader',
      baseDataPath: 'options',
    });
  }
  for (const name of options.allow ?? []) checkAllowed(name);
  const [index = 1, count = 1] = options.shard?.split('/').map(Number) ?? [];
  if (index > count)
    throw new Error(`jsx-page-loader: options.shard is ${options.shard}. Shards count from 1 to ${count}.`);
}

function checkAllowed(name: string): void {
  const names = Object.entries(catalogue).flatMap(([code, {level}]) => (level === 'fatal' ? [] : [code]));
  if (!names.includes(name)) fail('bad-allow', undefined, name, name in catalogue, nearest(name, names));
}
