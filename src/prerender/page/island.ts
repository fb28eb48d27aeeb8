import type {ComponentType, ReactNode} from 'react';
import type {IslandProps} from '../../injectors/nested-island.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {ISLAND_PROP} from '../../shared/island.js';
import type {CaptureFacts, IslandProp} from '../../shared/island.js';
import {nameOfExport} from './client-components.js';
import type {ClientExport} from './client-components.js';
import {isMediaQuery} from './media-query.js';
import {locate} from './origin.js';
import type {Origin} from './origin.js';
import {createElement, fragment} from './react.js';
import type {Props} from './watch-react.js';

/** A `<Module>` or a `'use client'` component, as the template rendered it. */
export interface Island extends Omit<IslandProps, 'onLoad' | 'children'> {
  /** Names its code. */
  id: string;
  /** Where it is written. For a component, `prop` leads to that prop. */
  at: (prop?: string) => Location | undefined;
  hasOnLoad: boolean;
  captures: CaptureFacts[];
  values: unknown[];
  attributes: object;
  /** Gives its children. Only a `hydratable` island has them at build time. */
  render(values: unknown[]): ReactNode[];
  component?: {name: string; path: string[]};
}

type Given = IslandProps & {[ISLAND_PROP]?: IslandProp};

const MOMENT = /^(load|idle|visible|interaction)$/;
const LIKE_MEDIA_QUERY = /\(.+\)|^((only|not) )?(all|screen|print)\b/;

/** Gives nothing for a `<Module>` that the split left whole, as it does with one inside client code. */
export function islandOfModule(props: Given): Island | undefined {
  const {[ISLAND_PROP]: given, onLoad, children, hydratable, when, fallback, as, ...attributes} = props;
  if (!given) return undefined;
  const [describe, ...captured] = given;
  const {id, at, hasOnLoad, hasChildren, lazy, captures, code} = describe();
  const spread = Object.entries({
    onLoad: onLoad !== undefined,
    children: children !== undefined && !hasChildren,
    hydratable: hydratable && !code,
    when: (when ?? 'load') !== 'load' && !lazy,
  }).find(([, isHidden]) => isHidden);
  if (spread) fail('module-untraceable', at, `its \`${spread[0]}\` comes from a spread`);
  return {
    id,
    at: () => at,
    hasOnLoad,
    captures,
    values: captured.map((value, index) => (captures[index]?.deferred ? (value as () => unknown)() : value)),
    render: (values) => (hydratable ? (code!(values).slice(1) as ReactNode[]) : []),
    hydratable,
    when: when === 'load' ? undefined : (when ?? undefined),
    fallback,
    as,
    attributes,
  };
}

export function islandOfComponent(
  type: ComponentType<Props>,
  props: Props,
  found: ClientExport,
  origin?: Origin,
): Island {
  return {
    id: found.id,
    at: (prop) => origin && locate(origin, prop),
    hasOnLoad: false,
    captures: [{name: 'props', use: {at: {}, whole: true}, deferred: false}],
    values: [props],
    render: ([sent]) => [createElement(type, sent as Props)],
    hydratable: true,
    attributes: {},
    component: {name: nameOfExport(type, found), path: found.path},
  };
}

/** Throws what must be corrected, and returns what is only ignored or never comes true. */
export function checkIsland({at, hasOnLoad, when = 'load', as, attributes}: Island): Problem[] {
  if (typeof when !== 'string' || !(MOMENT.test(when) || LIKE_MEDIA_QUERY.test(when)))
    fail('bad-island-prop', at(), 'when', `is ${JSON.stringify(when)}`);
  if (as !== undefined && typeof as !== 'string') fail('bad-island-prop', at(), 'as', "is not a tag's name");
  const ignored = hasOnLoad ? [...(as ? ['as'] : []), ...Object.keys(attributes)] : [];
  const handlers = hasOnLoad
    ? []
    : Object.entries(attributes).filter(([, value]) => typeof value === 'function');
  return [
    ...handlers.map(([name]) => problem('handler-dead', at(), name, as ?? 'div')),
    ...ignored.map((name) => problem('island-prop-ignored', at(), name)),
    ...(MOMENT.test(when) || isMediaQuery(when) ? [] : [problem('bad-media-query', at(), when)]),
  ];
}

/** The props with which an island is plain content, as it is inside another island's own code. */
export function asPlainContent(island: Island): IslandProps {
  const {attributes, hydratable, fallback, as, hasOnLoad, values} = island;
  return {
    ...attributes,
    hydratable,
    fallback,
    as,
    onLoad: hasOnLoad,
    children: fragment(...island.render(values)),
  };
}
