import {createEncoder} from '../../shared/encode.js';
import type {RenderedOutput} from '../../shared/outputs.js';
import type {Props} from '../../site/generate.js';
import type {Route, SiteIndex} from '../../site/site-index.js';
import type {OutputList} from '../protocol.js';
import type {Data} from './data.js';
import {settings} from '../worker-settings.js';
import {withoutProxies} from './shared-values.js';
import {toFailures} from './thrown.js';
import {createValueHasher} from './value-hash.js';

/** The site's outputs as the main thread gets them. Props stay in this thread, but for those that are `wanted`. */
export function listOutputs(index: SiteIndex, data: Data, wanted: string[] | 'all'): OutputList {
  const {routes, failures, errors, problems} = index.routes('all');
  const hashOf = settings.keeps === 'never' ? undefined : createValueHasher();
  const sendable = new Map<unknown, unknown>();
  const send = (value: unknown): unknown => {
    if (typeof value !== 'object' && typeof value !== 'function' && typeof value !== 'symbol') return value;
    if (!sendable.has(value)) sendable.set(value, isPlainData(value) ? withoutProxies(value) : undefined);
    return sendable.get(value);
  };
  const propsOf = (route: Route): Props | undefined => {
    const {source, generated} = route;
    const pairs =
      wanted === 'all'
        ? Object.entries({...data.propsOf(source), params: generated?.params, ...generated?.props})
        : wanted.map((name) => [name, index.propOf(route, name)] as const);
    const sent = pairs
      .map(([name, value]) => [name, send(value)] as const)
      .filter(([, value]) => value !== undefined);
    return sent.length ? Object.fromEntries(sent) : undefined;
  };

  const outputs = routes.map((route): RenderedOutput => {
    const {source, path, generated, locale, translations} = route;
    const kind = route.isEndpoint ? 'endpoint' : 'page';
    const output: RenderedOutput = {kind, path, source: source.id};
    if (generated) output.index = route.index;
    if (hashOf) output.propsHash = hashOf([generated?.props, generated?.params]);
    const props = output.kind === 'page' ? propsOf(route) : undefined;
    return Object.assign(output, props && {props}, locale && {locale, translations});
  });
  return {
    outputs,
    failures: Array.from(failures, ([{id}, error]) => [id, toFailures(error)]),
    errors,
    problems,
  };
}

function isPlainData(value: unknown): boolean {
  try {
    createEncoder()(value);
    return true;
  } catch {
    return false;
  }
}
