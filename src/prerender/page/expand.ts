// Calls a package's component, and those that it renders, until only tags and the template's own content are left.
// The result is what the page shows, because a second call could give less: Emotion writes each style once.
import type {Context, ReactNode} from 'react';
import {memoize} from '../../shared/memoize.js';
import {refuse, withPureHooks} from './hooks.js';
import {createElement, fragment, React} from './react.js';
import type {AnyElement, Props} from './watch-react.js';

type AnyContext = Context<unknown>;
type Render = (props: Props, ref?: null) => ReactNode;
type Type = Render & {
  $$typeof?: symbol;
  _context?: AnyContext;
  Provider?: unknown;
  render?: Render;
  type?: Type;
};

interface Content {
  /** What to render in place of an element of the template's, and nothing for one of the package's. */
  foreign(element: AnyElement): ReactNode | undefined;
}

interface Expansion {
  node: ReactNode;
  /** It read a context that it does not provide itself. */
  readsContext: boolean;
  /** It provides a context to the template's content. */
  providesContext: boolean;
}

const kind = (name: string): symbol => Symbol.for(`react.${name}`);
const [FORWARD_REF, MEMO] = [kind('forward_ref'), kind('memo')];
const [CONTEXT, PROVIDER, CONSUMER] = [kind('context'), kind('provider'), kind('consumer')];

const BROWSER_GLOBAL = /(?<![\w$.'"`-])(window|document|navigator|location|localStorage|matchMedia)\b(?!:)/;
const namesBrowser = memoize((source: string) => BROWSER_GLOBAL.test(source));

/** On the server Emotion provides a cache where there is none. In the browser it has one of its own. */
const isStyleCache = (value: unknown): boolean =>
  Object(value) === value && 'inserted' in (value as object) && 'sheet' in (value as object);

/** Call from a component. Throws if the component could do anything in the browser. */
export function expand(type: object, props: Props, content: Content): Expansion {
  let provided = new Map<AnyContext, unknown>();
  const found = {readsContext: false, providesContext: false};
  let hasOutput = false;

  function visit(node: ReactNode): ReactNode {
    if (typeof node !== 'object' || !node) {
      hasOutput ||= Boolean(node) || node === 0;
      return node;
    }
    if (Array.isArray(node)) {
      const items = (node as ReactNode[]).map(visit);
      return items.every((item, index) => item === node[index]) ? node : fragment(...items);
    }
    if (!React.isValidElement<Props>(node)) return refuse();
    const element = node as AnyElement;
    const foreign = content.foreign(element);
    if (foreign !== undefined) {
      hasOutput = true;
      found.providesContext ||= [...provided.values()].some((value) => !isStyleCache(value));
      return foreign;
    }
    if (hasRef(element)) refuse();
    if (typeof element.type === 'string') {
      checkTag(element.type, element.props);
      hasOutput = true;
    }
    if (Object(element.type) === element.type) return call(element.type as Type, element.props);
    const children = visit(element.props.children as ReactNode);
    return children === element.props.children ? element : React.cloneElement(element, undefined, children);
  }

  function call(called: Type, given: Props): ReactNode {
    const own = withDefaults(called, given);
    const {$$typeof} = called;
    if ($$typeof === MEMO) return call(called.type!, own);
    const context = called._context ?? (called as unknown as AnyContext);
    // In React 19 a context is its own provider. In React 18 it is its own consumer.
    if ($$typeof === PROVIDER || ($$typeof === CONTEXT && called.Provider === called)) {
      const outer = provided;
      provided = new Map(outer).set(context, own.value);
      const children = visit(own.children as ReactNode);
      provided = outer;
      return createElement(context.Provider, {value: own.value}, children);
    }
    if ($$typeof === CONSUMER || $$typeof === CONTEXT)
      return visit((own.children as (value: unknown) => ReactNode)(React.useContext(context)));
    const render = $$typeof === FORWARD_REF ? called.render : called;
    if (typeof render !== 'function' || isClass(render) || namesBrowser(String(render))) return refuse();
    if (render.constructor.name === 'AsyncFunction') refuse();
    return visit(render === called ? render(own) : render(own, null));
  }

  const read = (context: AnyContext, outside: () => unknown): unknown => {
    if (provided.has(context)) return provided.get(context);
    found.readsContext = true;
    return outside();
  };
  const node = withPureHooks(read, () => call(type as Type, props));
  // What shows nothing is there for something else.
  if (!hasOutput) refuse();
  return {node, ...found};
}

const isClass = (render: object): boolean =>
  Boolean((render as {prototype?: {isReactComponent?: unknown}}).prototype?.isReactComponent);

/** React 19 has it among the props, and warns if the element's own is read. */
const hasRef = (element: AnyElement): boolean =>
  Boolean(element.props.ref ?? Object.getOwnPropertyDescriptor(element, 'ref')?.value);

export const isInteractive = (element: AnyElement): boolean =>
  hasRef(element) ||
  Object.entries(element.props).some(([name, value]) => /^on[A-Z]/.test(name) && typeof value === 'function');

function withDefaults(type: object, props: Props): Props {
  const {defaultProps} = type as {defaultProps?: Props};
  if (!defaultProps || !React.version.startsWith('18.')) return props;
  const missing = Object.entries(defaultProps).filter(([name]) => props[name] === undefined);
  return {...props, ...Object.fromEntries(missing)};
}

/** A custom element is defined by a script, and a suppressed warning says that the browser renders otherwise. */
function checkTag(tag: string, props: Props): void {
  const hasHandler = Object.values(props).some((value) => typeof value === 'function');
  if (hasHandler || tag.includes('-') || props.suppressHydrationWarning) refuse();
}
