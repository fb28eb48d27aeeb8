// Finds event handlers on elements that no island owns. They stay behind at build time, and never run.
import type {ReactNode} from 'react';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {isInlineFunction, locate, originOf, projectFileOf} from './origin.js';
import type {Origin} from './origin.js';
import {fragment} from './react.js';
import {probe, withLiveType} from './watch-react.js';
import type {AnyElement, Props} from './watch-react.js';

const HANDLER = /^(on[A-Z]|(action|formAction)$)/;
/** An empty one of these is written to quiet React, or to keep it from hoisting a tag. */
const QUIETS_REACT = /^on(Change|Input|Load|Error)$/;
const DOES_NOTHING = /^(function\s*\w*|\w+)?\s*\(?[\w\s,]*\)?\s*(=>)?\s*(\{\s*\}|null|undefined)$/;
const WIDGET_ROLE = /^(tab|switch|checkbox|radio|slider|menuitem\w*|combobox|treeitem)$/;
/** Motion marks each component that it makes. Those that it exports are islands, and never get here. */
const MOTION = Symbol.for('motionComponentSymbol');
const ANIMATES = /^(animate|variants|drag|while[A-Z]\w*)$/;

/**
 * Libraries put handlers on most of what they render, for ripples and focus rings, and such a button or link
 * works without them. An element that announces a state which only a script can change does not.
 */
function needsScript(tag: string, props: Props): boolean {
  // The browser handles these without a script.
  if (/^(summary|select)$/.test(tag) || props.popoverTarget || props.commandFor) return false;
  const hasState = ['aria-expanded', 'aria-haspopup', 'aria-pressed'].some(
    (name) => props[name] !== undefined,
  );
  const hasRole =
    WIDGET_ROLE.test(String(props.role)) &&
    !props.href &&
    !/^(checkbox|radio|range)$/.test(String(props.type));
  return (hasState || hasRole) && !props.disabled;
}

export class DeadHandlers {
  /** A library's widget was found, and only a rendering with `traces` can tell which line asked for it. */
  wantsTrace = false;
  readonly #traces: boolean;
  readonly #warn: (problem: Problem) => void;
  /** The project's elements that gave a handler to a component, by the handler's name. */
  readonly #given = new Map<string, Origin>();
  readonly #reported = new Set<string>();
  /** The project's element that React last began to render. */
  #latest?: Origin;
  #quiet = 0;

  constructor(traces: boolean, warn: (problem: Problem) => void) {
    this.#traces = traces;
    this.#warn = warn;
  }

  /** Content whose handlers are not meant to run, such as a placeholder. */
  quiet(node: ReactNode): ReactNode {
    return this.#between(1, node);
  }

  /** Undoes a `quiet` around it. */
  loud(node: ReactNode): ReactNode {
    return this.#between(-1, node);
  }

  check(element: AnyElement): AnyElement {
    if (this.#quiet > 0) return element;
    const {type, props} = element;
    const animation =
      typeof type === 'object' &&
      type &&
      MOTION in type &&
      Object.keys(props).find((name) => ANIMATES.test(name) && props[name]);
    if (animation) {
      const origin = originOf(element);
      const report = (): void =>
        this.#report(origin, animation, () =>
          problem('animation-dead', locate(origin, animation), animation),
        );
      if (projectFileOf(origin)) return withLiveType(element, () => (this.#quiet > 0 || report(), type));
    }
    for (const name in props) {
      if (typeof props[name] !== 'function' || !HANDLER.test(name)) continue;
      const report = this.#checkHandlers(originOf(element));
      if (!report) break;
      // An element may be made and never rendered, or rendered only as a placeholder.
      return withLiveType(element, () => (this.#quiet > 0 || report(), type));
    }
    if (!this.#traces || typeof type === 'string' || typeof type === 'symbol') return element;
    const origin = originOf(element);
    return projectFileOf(origin) ? withLiveType(element, () => ((this.#latest = origin), type)) : element;
  }

  /** Gives the function that reports a DOM element's dead handler. */
  #checkHandlers(origin: Origin): (() => void) | undefined {
    const {type, props} = origin.element;
    const names = Object.keys(props).filter(
      (name) =>
        HANDLER.test(name) && typeof props[name] === 'function' && !DOES_NOTHING.test(String(props[name])),
    );
    const isOwn = projectFileOf(origin) !== undefined;
    const isSame = (name: string): boolean => this.#given.get(name)?.element.props[name] === props[name];
    if (typeof type !== 'string') {
      for (const name of names) if (isOwn && !isSame(name)) this.#given.set(name, origin);
      return undefined;
    }
    // A library may wrap the handler that it was given in one of its own.
    const name = names.find((each) => isOwn || this.#given.has(each));
    if (name) {
      const source = !isOwn || isSame(name) ? this.#given.get(name)! : origin;
      for (const each of names) this.#given.delete(each);
      return () =>
        this.#report(source, name, () => problem('handler-dead', locate(source, name), name, type));
    }
    if (isOwn) return this.#checkStubs(origin, type);
    if (!names.length || !needsScript(type, props)) return undefined;
    const latest = this.#latest;
    const needed = names.includes('onClick') ? 'onClick' : names[0]!;
    return () => {
      this.wantsTrace = !this.#traces;
      if (this.#traces)
        this.#report(latest ?? origin, '', () =>
          problem('widget-dead', latest && locate(latest), needed, type),
        );
    };
  }

  /** An empty handler on the tag itself marks a control that should do something. One from a default prop does not. */
  #checkStubs(origin: Origin, tag: string): (() => void) | undefined {
    const {props} = origin.element;
    const name = Object.keys(props).find(
      (each) => HANDLER.test(each) && !QUIETS_REACT.test(each) && typeof props[each] === 'function',
    );
    if (!name) return undefined;
    return () =>
      this.#report(origin, name, () => {
        const at = locate(origin, name);
        return at && isInlineFunction(at) ? problem('handler-dead', at, name, tag) : undefined;
      });
  }

  /** A tag in a loop is reported once. */
  #report({stack}: Origin, name: string, make: () => Problem | undefined): void {
    const key = name + stack;
    const found = this.#reported.has(key) ? undefined : make();
    if (found) this.#warn(found);
    this.#reported.add(key);
  }

  /** React renders siblings in order. What it finishes later, such as an async component, counts as loud. */
  #between(step: number, node: ReactNode): ReactNode {
    return fragment(
      probe(() => (this.#quiet += step)),
      node,
      probe(() => (this.#quiet -= step)),
    );
  }
}
