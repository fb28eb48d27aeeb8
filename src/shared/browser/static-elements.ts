// Captured content as React elements. The build and the browser both use this, so that their trees are equal.

export type Props = Record<string, unknown>;

/** The attributes that React cannot write as they are, such as `onclick`. */
export type RawAttributes = Record<string, string>;

export type StaticTag = [tag: string, props: Props, children?: StaticNode[], raw?: RawAttributes];

/** The number of a run of siblings that the page shows. They are read from there, and do not travel. */
export type Run = number;

/** Text, a tag, a run, or a nested island with the container that it renders into. */
export type StaticNode = string | StaticTag | Run | [island: number, container?: StaticTag];

/** What a captured element rendered. A bare run is one tag. `null` stands for a promise. */
export type Content = StaticNode[] | Run | null;

export interface StaticElement {
  type: unknown;
  props: Props;
  ref?: unknown;
}

/** What differs between the build and the browser. */
interface ElementHost {
  /** Gives a tag's props, with whatever puts the raw attributes on it. */
  withRaw(props: Props, raw: RawAttributes, tag: string): Props;
  /** Called when React first looks at a nested island, by which time its code is loaded. */
  island(index: number, container?: StaticElement): StaticElement;
  readRun?(run: Run): StaticNode[];
  /** Called when the content is first looked at. */
  onRead?(element: StaticElement): void;
}

export type ElementReader = (content: Content, symbol: string, key: string | null) => unknown;

type Child = string | StaticElement;

/** Holds several roots. What `cloneElement` adds to it goes to each of them. */
function Roots({children, ...added}: Props): unknown {
  const clone = (root: StaticElement): unknown =>
    root?.type ? {...root, props: {...root.props, ...added}} : root;
  return Array.isArray(children) ? (children as StaticElement[]).map(clone) : children;
}

/** Elements are written as literals, so that a page does not load React before an island needs it. */
export function createElementReader(host: ElementHost): ElementReader {
  return (content, symbol, rootKey) => {
    function element(make: () => StaticElement, key: string | null = null): StaticElement {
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

    /** All runs are read at once, before React can change any of them. */
    const list = (nodes: StaticNode[]): Child[] =>
      nodes.flatMap((node) => {
        if (typeof node === 'string') return node;
        if (typeof node === 'number') return list(host.readRun!(node));
        const [first, container] = node;
        const isIsland = typeof first === 'number';
        const made = isIsland ? container && describe(container as StaticTag) : describe(node as StaticTag);
        return element(
          () => (isIsland ? host.island(first, made as StaticElement | undefined) : made!) as StaticElement,
        );
      });

    function describe([type, given, nodes = [], raw]: StaticTag): StaticElement {
      const children = list(nodes);
      // Other scripts and the last steps of the build may have changed the markup, which is no fault.
      const props: Props = {...given, suppressHydrationWarning: true};
      if (children.length) props.children = children.length > 1 ? children : children[0];
      const all = raw ? host.withRaw(props, raw, type) : props;
      const {ref, ...others} = all;
      // React 18, whose elements have this symbol, keeps the ref beside the props.
      return {type, props: symbol === 'react.element' ? others : all, ref};
    }

    if (content === null) return settledPromise();
    const nodes = [content].flat();
    const sole = nodes.length === 1 && nodes[0];
    const isOneRoot = nodes[0] === content || Array.isArray(sole);
    const whole = element(() => {
      const children = list(nodes);
      const made = isOneRoot
        ? (children.find((child) => typeof child === 'object') ?? {type: Roots, props: {}})
        : {type: Roots, props: {children}};
      host.onRead?.(made);
      return made;
    }, rootKey);
    // As with a server component, only a key keeps several roots together.
    if (isOneRoot || rootKey !== null) return whole;
    return typeof sole === 'string' ? sole : asList(whole);
  };
}

/** A list of the roots, which `cloneElement` takes too. It is filled when first read, as its runs may not be parsed yet. */
function asList(whole: StaticElement): unknown[] {
  const roots: unknown[] & Partial<StaticElement> = [];
  const filled = (): object =>
    roots.type
      ? roots
      : Object.assign(roots, whole.props.children, {type: Roots, props: whole.props, key: null, ref: null});
  return new Proxy(roots, {
    get: (_, name) => (name === '$$typeof' ? undefined : (Reflect.get(filled(), name) as unknown)),
    has: (_, name) => name in filled(),
  });
}

/** The decoder gives it the `status` and `value` by which `use` reads it without suspending. */
function settledPromise(): Promise<unknown> {
  const promise: Promise<unknown> & {value?: unknown} = Promise.resolve().then(() => promise.value);
  return promise;
}
