import path from 'node:path';
import type {ComponentType, ReactNode} from 'react';
import {displayPath} from '../../shared/paths.js';
import {escapeMarkup} from '../../shared/text.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {PageLink} from '../../loader/assets/page-links.js';
import type {MarkdownBody} from '../../loader/markdown-loader.js';
import type {Source} from '../protocol.js';
import type {Bundle} from '../page/bundle.js';
import type {Props} from './data.js';
import type {PageRender} from '../page/page-render.js';
import {rawHtml} from '../page/raw-html.js';
import {React} from '../page/react.js';
import {settings} from './settings.js';
import type {SitePages} from './site-pages.js';

const {createElement} = React;

/** The element that a page renders: its component, or its content in a layout. */
export async function createRoot(
  source: Source,
  render: PageRender,
  bundle: Bundle,
  site: SitePages,
): Promise<ReactNode> {
  const {props: own, scripts, styles} = render.page;
  const props = {...own, scripts: [...scripts], styles: [...styles]};
  const layout =
    source.layout === undefined ? undefined : await loadComponent(bundle, source.layout, source.layout);
  if (source.kind === 'component')
    return withProps(await loadComponent(bundle, source.request!, source.file), props);

  const children =
    source.kind === 'mdx'
      ? withProps(await loadComponent(bundle, source.request!, source.file), props)
      : rawHtml(markdownHtml((await bundle.load(source.request!)).default as MarkdownBody, render, site));
  if (layout) return withProps(layout, {...props, children});
  return own.layout === false && source.kind === 'mdx' ? children : plainDocument(render, children);
}

async function loadComponent(bundle: Bundle, request: string, file: string): Promise<ComponentType> {
  const {default: component} = await bundle.load(request);
  const isWrapped =
    typeof component === 'object' && component && '$$typeof' in component && !React.isValidElement(component);
  if (typeof component !== 'function' && !isWrapped)
    fail('no-default-export', undefined, displayPath(settings.root, file));
  return component as ComponentType;
}

/** `createElement` would take a prop named `key` or `ref` for itself. */
function withProps(component: ComponentType, props: Props): ReactNode {
  if (!('key' in props || 'ref' in props)) return createElement(component, props);
  const {key: _key, ref: _ref, ...others} = props;
  const element = createElement(component, others);
  return {...element, props: {...element.props, ...props}};
}

export function urlOfLink({file, written, at}: PageLink, render: PageRender, site: SitePages): string {
  const url = site.urlOfFile(file);
  if (url === undefined) render.warnings.push(problem('link-broken', at, written));
  return url ?? written;
}

function markdownHtml(body: MarkdownBody, render: PageRender, site: SitePages): string {
  return body
    .map((part) => (typeof part === 'string' ? part : escapeMarkup(urlOfLink(part, render, site))))
    .join('');
}

function plainDocument({page, tags}: PageRender, children: ReactNode): ReactNode {
  const {title = path.posix.parse(page.output).name, lang} = page.props as {title?: string; lang?: string};
  const Tags = ({tag}: {tag: 'script' | 'link'}): ReactNode => tags.forFiles(tag, {});
  const head = createElement(
    'head',
    null,
    createElement('meta', {charSet: 'utf-8'}),
    createElement('meta', {name: 'viewport', content: 'width=device-width, initial-scale=1'}),
    createElement('title', null, title),
    createElement(Tags, {tag: 'link'}),
  );
  return createElement(
    'html',
    {lang},
    head,
    createElement('body', null, children, createElement(Tags, {tag: 'script'})),
  );
}
