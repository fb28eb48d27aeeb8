// What `<Module>` and the other injectors do at build time, in a page or in content that has no page.
import type {ReactNode} from 'react';
import type {Host} from '../../injectors/host.js';
import type {RenderHost} from '../../injectors/render-host.js';
import type {ProvidersPage} from '../../shared/browser/island-record.js';
import {fail} from '../../shared/errors/index.js';
import {CssInJs} from './css-in-js.js';
import {currentRender} from './current-render.js';
import {asPlainContent, islandOfModule} from './island.js';
import type {PageRender} from './page-render.js';
import {insideEdges, withEdges} from './providers-markup.js';
import {unwrapRawHtml} from './raw-html.js';
import {createElement, toFragment, useContext} from './react.js';
import type {PageJob} from './render-page.js';
import {Roots} from './roots.js';
import {inPlace, Place} from './shell.js';

const rendering = (name = 'Module'): PageRender =>
  currentRender() ?? fail('no-page-here', undefined, name, 'outside a component');

export function refuseInIsland(name: string): void {
  if (currentRender()?.isInIsland)
    fail('no-page-here', undefined, name, 'in an island, and the browser has no such function');
}

let contentRenders = 0;

export const pageHost: RenderHost & Pick<Host, 'currentPage'> = {
  island(props, Plain) {
    if (!contentRenders || useContext(Place) !== 'plain') return rendering().module(props, Plain);
    const island = islandOfModule(props);
    return createElement(Plain, island ? asPlainContent(island) : props);
  },
  tags(tag, props) {
    const render = rendering(tag === 'link' ? 'Styles' : 'Scripts');
    return render.isClientPage ? undefined : render.tags.forFiles(tag, {...props});
  },
  bundle: (props) =>
    contentRenders && useContext(Place) === 'plain' ? null : rendering().tags.forBundle({...props}),
  currentPage() {
    refuseInIsland('currentPage');
    return rendering('currentPage').page;
  },
};

/** The HTML of some content with no page around it, as for a feed. Its islands are plain prerendered content. */
export async function renderContent(
  node: ReactNode,
  {bundle, settings, page}: Pick<PageJob, 'bundle' | 'settings'> & {page: ProvidersPage},
): Promise<string> {
  const roots = await Roots.load(bundle, settings, () => page);
  contentRenders++;
  try {
    const content = roots.withProviders(inPlace('plain', withEdges(node)));
    const {body} = await roots.withHooks(content, (root) => toFragment(root, 'f-'));
    return new CssInJs().takeStyles(unwrapRawHtml(insideEdges(body)));
  } finally {
    contentRenders--;
  }
}
