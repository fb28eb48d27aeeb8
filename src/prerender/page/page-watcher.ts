// Follows the elements that one rendering of a page makes, and passes them to the checks that need them.
import type {ComponentType, ReactNode} from 'react';
import type {Problem} from '../../shared/errors/index.js';
import type {PageFiles} from '../../shared/page-files.js';
import type {BundleModules} from './bundle-modules.js';
import {ClientComponents} from './client-components.js';
import {CssInJs} from './css-in-js.js';
import {DeadHandlers} from './dead-handlers.js';
import {HoistedTags} from './hoisted-tags.js';
import type {Island} from './island.js';
import {RenderedLazyModules} from './lazy-modules.js';
import {LostProviders} from './lost-providers.js';
import {originOf} from './origin.js';
import type {Origin} from './origin.js';
import {StaticComponents} from './static-components.js';
import type {AnyElement, Props, ReactWatcher} from './watch-react.js';

interface Setting {
  files: PageFiles;
  modules: BundleModules;
  traces: boolean;
  liveProviders: Set<string>;
  warn: (problem: Problem) => void;
  /** Renders a `'use client'` component that the template uses. */
  renderComponent: (type: ComponentType<Props>, props: Props) => ReactNode;
}

export class PageWatcher implements ReactWatcher {
  /** The island whose React root is being rendered. Unset while the template is. */
  island?: Island;
  readonly components: ClientComponents;
  readonly statics: StaticComponents;
  readonly lazyModules: RenderedLazyModules;
  readonly handlers: DeadHandlers;
  readonly providers = new LostProviders();
  readonly cssInJs = new CssInJs();
  readonly hoisted = new HoistedTags();
  /** Where each `'use client'` component was used, by its props. */
  readonly origins = new Map<object, Origin>();
  readonly #modules: BundleModules;

  constructor({files, modules, traces, liveProviders, warn, renderComponent}: Setting) {
    this.#modules = modules;
    this.components = new ClientComponents(files.clientFiles, modules, renderComponent);
    this.statics = new StaticComponents(this.components, liveProviders);
    this.lazyModules = new RenderedLazyModules(files, modules);
    this.handlers = new DeadHandlers(traces, warn);
  }

  onComponent(given: object): object {
    const type = this.#modules.latest(given);
    this.lazyModules.onComponent(type);
    this.providers.onComponent(type, this.island !== undefined);
    this.cssInJs.onComponent(type, this.island);
    this.statics.onComponent(type);
    return this.island || this.statics.isExpanding ? type : this.components.standInFor(type);
  }

  onElement(element: AnyElement): AnyElement {
    this.lazyModules.onElement(element);
    this.hoisted.onElement(element);
    if (this.island || this.statics.isExpanding) return element;
    if (typeof element.type === 'string' || !this.components.isStandIn(element.type))
      return this.handlers.check(element);
    this.origins.set(element.props, originOf(element));
    return element;
  }

  onContextRead(context: object): void {
    if (this.island) this.providers.onRead(context);
  }
}
