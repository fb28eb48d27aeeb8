// A nested island that waits is hydrated as a root of its own, by `render/nested-root.ts`. So it is rendered as one too.
import type {ReactNode} from 'react';
import type {StaticElement} from '../../shared/browser/static-elements.js';
import type {ContextValues} from './lost-providers.js';
import {createElement} from './react.js';
import {SECRET} from './slots.js';
import {isInsideSvg} from './svg.js';

type Root = [node: ReactNode, prefix: string, isSvg: boolean];
type Rendered = {head: string; body: string};

const PLACEHOLDER = new RegExp(`<!--${SECRET} (\\d+)-->`);

export class WaitingIslands {
  readonly #roots: Root[] = [];

  /** Gives the island's container, with a placeholder inside. */
  place(
    {type, props}: StaticElement,
    prefix: string,
    contexts: ContextValues,
    Content: () => ReactNode,
  ): ReactNode {
    const tag = type as string;
    const node = [...contexts].reduce<ReactNode>(
      (inner, [{Provider}, value]) => createElement(Provider, {value}, inner),
      createElement(Content),
    );
    const isSvg = tag === 'svg' || (tag !== 'foreignObject' && isInsideSvg(tag));
    const number = this.#roots.push([node, prefix, isSvg]) - 1;
    return createElement(tag, {...props, dangerouslySetInnerHTML: {__html: `<!--${SECRET} ${number}-->`}});
  }

  /** Renders the islands whose placeholders are in some HTML. */
  async fill({head, body}: Rendered, render: (...root: Root) => Promise<Rendered>): Promise<Rendered> {
    const filled = {head, body: ''};
    for (const [index, piece] of body.split(PLACEHOLDER).entries()) {
      const part = index % 2 ? await render(...this.#roots[Number(piece)]!) : {head: '', body: piece};
      filled.head += part.head;
      filled.body += part.body;
    }
    return filled;
  }
}
