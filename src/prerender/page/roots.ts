// Every React root of a page, the template and each island, is rendered inside the `providers` and the render hooks.
import type {ComponentType, ReactElement, ReactNode} from 'react';
import type {ProvidersPage} from '../../shared/browser/island-record.js';
import {fail, messageOf} from '../../shared/errors/index.js';
import type {RenderHook, RenderSettings} from '../../shared/page-files.js';
import {displayPath, fileOf} from '../../shared/paths.js';
import {settings as workerSettings} from '../worker-settings.js';
import type {TemplateBundle} from './bundle.js';
import {createElement, fragment, React, toFragment} from './react.js';

type Providers = ComponentType<{page: ProvidersPage}>;

export class Roots {
  #head = '';
  readonly #pageKey = {};
  readonly #used: [name: string, hook: RenderHook | undefined][] = [];
  #providers?: Providers;
  #page?: ProvidersPage;
  readonly #hooks: {name: string; create: (page: object) => RenderHook | undefined}[] = [];

  static async load(
    bundle: TemplateBundle,
    {providers, renderHooks}: Pick<RenderSettings, 'providers' | 'renderHooks'>,
    page: () => ProvidersPage,
  ): Promise<Roots> {
    const roots = new Roots();
    if (providers) {
      const {default: component} = await bundle.load(providers);
      if (Object(component) !== component || React.isValidElement(component))
        fail('bad-providers', undefined, displayPath(workerSettings.root, fileOf(providers)));
      roots.#providers = component as Providers;
      roots.#page = page();
    }
    for (const {name, request} of renderHooks) {
      const {default: create} = await bundle.load(request);
      if (typeof create !== 'function')
        fail('render-hook-failed', undefined, name, 'its default export is no function');
      roots.#hooks.push({name, create: create as () => RenderHook});
    }
    return roots;
  }

  /** What `providers` is told of the page. Unset where there are none. */
  get page(): ProvidersPage | undefined {
    return this.#page;
  }

  withProviders(content: ReactNode): ReactNode {
    return this.#providers ? createElement(this.#providers, {page: {...this.#page!}}, content) : content;
  }

  /** Calls `render` with the content inside the hooks' wrappers. The first hook's is the outermost. */
  async withHooks<T>(content: ReactNode, render: (root: ReactNode) => Promise<T>): Promise<T> {
    if (!this.#hooks.length) return render(content);
    const hooks: [name: string, hook: RenderHook | undefined][] = [];
    for (const {name, create} of this.#hooks)
      hooks.push([name, await inHook(name, () => create(this.#pageKey))]);
    let root: ReactElement = fragment(content);
    for (const [name, hook] of hooks.toReversed()) {
      if (!hook?.wrap) continue;
      root = await inHook(name, () => hook.wrap!(root));
      if (!React.isValidElement(root)) fail('render-hook-failed', undefined, name, '`wrap` gave no element');
    }
    const result = await render(root);
    for (const [name, hook] of hooks)
      this.#head += await inHook(name, async () => toMarkup(await hook?.head?.()));
    this.#used.push(...hooks);
    return result;
  }

  /** What the hooks give for the head. Call once all roots are rendered. */
  async head(): Promise<string> {
    for (const [name, hook] of this.#used.splice(0))
      this.#head += await inHook(name, async () => toMarkup(await hook?.pageHead?.()));
    return this.#head;
  }
}

async function inHook<T>(name: string, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    return fail('render-hook-failed', undefined, name, messageOf(error).replace(/\.$/, ''));
  }
}

async function toMarkup(given: ReactNode): Promise<string> {
  if (!given) return '';
  if (typeof given === 'string') return given;
  const {head, body} = await toFragment(given, 'h-');
  return head + body;
}
