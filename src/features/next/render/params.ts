// A route's parameters: which there are, and how its files are given them.
import path from 'node:path';
import {settings} from '../../../prerender/worker-settings.js';
import {kindOf} from '../../../shared/encode.js';
import {fail} from '../../../shared/errors/index.js';
import {outputOf, parameterOf, partsOf} from '../runtime/route.js';
import type {AppModule, AppRoute, Params, Segment} from '../runtime/route.js';
import type {UrlSettings} from '../runtime/host.js';

export const pathOf = ({file}: AppModule): string => path.resolve(settings.root, file);

/** Calls an export, if it is a function. */
export function call({code}: AppModule, name: string, ...args: unknown[]): unknown {
  const exported = code[name];
  return typeof exported === 'function' ? exported(...args) : undefined;
}

/** The parameters of these segments. As in Next, only components get them encoded. */
export function paramsOf(segments: Segment[], params: Params, encode = (text: string) => text): Params {
  const pairs = segments.flatMap(({name}) => {
    const key = parameterOf(name)?.key ?? '';
    const value = Object.hasOwn(params, key) ? params[key] : undefined;
    if (!value?.length) return [];
    return [[key, Array.isArray(value) ? value.map((part) => encode(part)) : encode(value)] as const];
  });
  return Object.fromEntries(pairs);
}

/** A promise that has the values too, as older apps read them. React's `use` reads it without waiting. */
export function asProp(
  {hasPlainParams}: Pick<AppRoute, 'hasPlainParams'>,
  value: Params,
): Params | Promise<Params> {
  if (hasPlainParams) return value;
  const {then: _then, ...fields} = value as {then?: unknown};
  return Object.assign(Promise.resolve(value), fields, {status: 'fulfilled', value});
}

/** What `getStaticPages` gives for a route. */
export async function listOutputs(route: AppRoute, {trailingSlash}: UrlSettings): Promise<object[]> {
  const {kind, leaf, segments} = route;
  if (!leaf) return ['404.html', ...(trailingSlash ? ['404/index.html'] : [])].map((output) => ({output}));
  const outputs = new Map<string, object>();
  const taken = new Set(route.taken);
  for (const params of await listParams(route, leaf)) {
    const output = outputOf(route, partsOf(segments, params), trailingSlash);
    const items = (await call(leaf, kind === 'sitemap' ? 'generateSitemaps' : 'generateImageMetadata', {
      params,
    })) as {id: string | number}[] | undefined;
    for (const {id} of items ?? []) {
      const own = kind === 'sitemap' ? output.replace(/\.xml$/, () => `/${id}.xml`) : `${output}/${id}`;
      outputs.set(own, {output: own, params, props: {id: String(id)}});
    }
    if (!items && !taken.has(output)) outputs.set(output, {output, params});
  }
  return [...outputs.values()];
}

/** Each `generateStaticParams` on the way down runs once for each result of those above it. */
async function listParams({segments}: AppRoute, leaf: AppModule): Promise<Params[]> {
  const parameters = segments.flatMap(({name}) => parameterOf(name) ?? []);
  if (!parameters.length) return [{}];
  const listers = [...segments.flatMap(({layout}) => layout ?? []), leaf].filter(
    ({code}) => 'generateStaticParams' in code,
  );
  if (!listers.length)
    fail('next-needs-server', {file: pathOf(leaf)}, 'A dynamic route with no `generateStaticParams`');

  const refuse = (module: AppModule, cause: string): never =>
    fail(
      'next-invalid',
      {file: pathOf(module), text: 'generateStaticParams'},
      `\`generateStaticParams\` gave ${cause}.`,
      'Give a list of objects, with a text for each `[name]` and a list of texts for each `[...name]`.',
    );
  let all: Params[] = [{}];
  for (const lister of listers) {
    const longer: Params[] = [];
    for (const params of all) {
      const given = await call(lister, 'generateStaticParams', {params});
      if (!Array.isArray(given)) return refuse(lister, kindOf(given));
      for (const each of given as Params[]) longer.push({...params, ...each});
    }
    all = longer;
  }
  return all.map((params) => {
    const pairs = parameters.map(({key, isRest, isOptional}) => {
      const value: unknown = params[key] || (isOptional ? [] : params[key]);
      const parts: unknown[] = isRest && Array.isArray(value) ? value : [value];
      if (
        isRest !== Array.isArray(value) ||
        parts.some((part) => typeof part !== 'string' || /^\.{0,2}$/.test(part))
      )
        refuse(listers.at(-1)!, `${JSON.stringify(value)} for \`${key}\``);
      // A slash in a value is no folder.
      const safe = (parts as string[]).map((part) => part.replace(/[/\\]/g, encodeURIComponent));
      return [key, isRest ? safe : safe[0]] as const;
    });
    return Object.fromEntries(pairs);
  });
}
