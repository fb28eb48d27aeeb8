// Captured content as React elements. The build and the browser both use this, so that their trees are equal.

export type Props = Record<string, unknown>;

/** The attributes that React cannot write as they are, such as `onclick`. */
export type RawAttributes = Record<string, string>;

/** Only a tag with an island below it lists its children. Any other has its content among its props. */
export type StaticTag = [tag: string, props: Props, raw?: RawAttributes, children?: StaticNode[]];

/** Text, a tag, or a nested island with the container that it renders into. */
export type StaticNode = string | StaticTag | [island: number, container?: StaticTag];

export interface StaticElement {
  type: unknown;
  props: Props;
  ref?: unknown;
}

/** What differs between the build and the browser. */
export interface ElementHost {
  /** Gives a tag's props, with whatever puts the raw attributes on it. */
  withRaw(props: Props, raw: RawAttributes, tag: string): Props;
  /** Called when React first looks at a nested island, by which time its code is loaded. */
  island(index: number, container?: StaticElement): StaticElement;
}

export type ElementReader = (nodes: StaticNode[], symbol: string, key: string | null) => StaticElement;

/** Elements are written as literals, so that a page does not load React before an island needs it. */
export function createElementReader(host: ElementHost): ElementReader {
  return (nodes, symbol, rootKey) => {
    function element(make: () => StaticElement, key: string | null): StaticElement {
      let made: StaticElement | undefined;
      return {
        $$typeof: Symbol.for(symbol),
        key,
        // React's development build notes here that it need not ask for a key.
        _store: {validated: 1},
        get type() {
          return (made ??= make()).type;
        },
        get props() {
          return (made ??= make()).props;
        },
        get ref() {
          return (made ??= make()).ref ?? null;
        },
      } as StaticElement;
    }

    const list = (all: StaticNode[]): unknown[] =>
      all.map((node) => (typeof node === 'string' ? node : element(() => describe(node), null)));

    function describe(node: Exclude<StaticNode, string>): StaticElement {
      if (typeof node[0] === 'number') return host.island(node[0], node[1] && describe(node[1] as StaticTag));
      const [type, given, raw, children] = node as StaticTag;
      // Other scripts and the last steps of the build may have changed the markup, which is no fault.
      const props = {...given, ...(children && {children: list(children)}), suppressHydrationWarning: true};
      const all: Props = raw ? host.withRaw(props, raw, type) : props;
      const {ref, ...others} = all;
      // React 18, whose elements have this symbol, keeps the ref beside the props.
      return {type, props: symbol === 'react.element' ? others : all, ref};
    }

    const [first, second] = nodes;
    const fragment = (): StaticElement => ({
      type: Symbol.for('react.fragment'),
      props: {children: list(nodes)},
    });
    return element(Array.isArray(first) && !second ? () => describe(first) : fragment, rootKey);
  };
}
