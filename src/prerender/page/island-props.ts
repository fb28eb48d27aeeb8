import type {ReactElement, ReactNode} from 'react';
import {ISLAND_PROP} from '../../shared/island.js';
import type {IslandProp, SiteFacts} from '../../shared/island.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {IslandProps} from '../../injectors/nested-island.js';
import {React} from './react.js';

/** A `<Module>` as the template rendered it. */
export interface Island extends Omit<IslandProps, 'onLoad' | 'children'> {
  site: SiteFacts;
  values: unknown[];
  attributes: object;
  /** The HTML of the elements that it captures, once the page's shell is rendered. */
  elements: Map<ReactElement, string>;
}

type Given = IslandProps & {[ISLAND_PROP]?: IslandProp};

const WHEN = /^(load|idle|visible)$|\(.+\)|^((only|not) )?(all|screen|print)\b/;

/** Gives nothing for a `<Module>` that the split left whole, as it does with one inside client code. */
export function readIsland(props: Given): Island | undefined {
  const {[ISLAND_PROP]: given, onLoad, children, hydratable, when, fallback, as, ...attributes} = props;
  if (!given) return undefined;
  const [describe, ...captured] = given;
  const site = describe();
  const spread = Object.entries({
    onLoad: onLoad !== undefined,
    children: children !== undefined && !site.hasChildren,
    hydratable: hydratable && !site.code,
    when: (when ?? 'load') !== 'load' && !site.lazy,
  }).find(([, isHidden]) => isHidden);
  if (spread) fail('module-untraceable', site.at, `its \`${spread[0]}\` comes from a spread`);
  const values = captured.map((value, index) =>
    site.captures[index]?.deferred ? (value as () => unknown)() : value,
  );
  return {site, values, hydratable, when: when ?? undefined, fallback, as, attributes, elements: new Map()};
}

/** Throws what must be corrected, and returns what is only ignored. */
export function checkIsland({site, when = 'load', as, attributes}: Island): Problem[] {
  if (typeof when !== 'string' || !WHEN.test(when))
    fail('bad-island-prop', site.at, 'when', `is ${JSON.stringify(when)}`);
  if (as !== undefined && typeof as !== 'string')
    fail('bad-island-prop', site.at, 'as', "is not a tag's name");
  const ignored = site.hasOnLoad ? [...(as ? ['as'] : []), ...Object.keys(attributes)] : [];
  return ignored.map((name) => problem('bad-island-prop', site.at, name, 'has no effect'));
}

/** The props of an island that turns out to be inside another, and so is plain content. */
export function asNested({site, values, attributes, elements: _elements, ...rest}: Island): IslandProps {
  const [, ...children] = rest.hydratable ? (site.code?.(values) ?? []) : [];
  return {
    ...attributes,
    ...rest,
    onLoad: site.hasOnLoad,
    children: React.createElement(React.Fragment, null, ...(children as ReactNode[])),
  };
}
