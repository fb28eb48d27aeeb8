import path from 'node:path';
import type {ComponentType, ReactNode} from 'react';
import {fail} from '../../shared/errors/index.js';
import {displayPath} from '../../shared/paths.js';
import type {Props} from '../../site/generate.js';
import type {PageSource} from '../../site/source.js';
import type {TemplateBundle} from '../page/bundle.js';
import type {CreateRoot, PageRender} from '../page/index.js';
import {React} from '../page/react.js';
import {settings} from '../worker-settings.js';

const {createElement} = React;

/** A page renders its component, or its content in a layout. `markdown` is a `.md` page's content. */
export async function loadRoot(
  source: PageSource,
  bundle: TemplateBundle,
  markdown?: ReactNode,
): Promise<CreateRoot> {
  const layout =
    source.layout === undefined ? undefined : await loadComponent(bundle, source.layout, source.layout);
  const component = markdown ? undefined : await loadComponent(bundle, source.request!, source.file);
  return (render) => {
    const {props: own, scripts, styles} = render.page;
    const files = {scripts: [...scripts], styles: [...styles]};
    const content = component ? withProps(component, own, files) : markdown;
    if (source.kind === 'script') return content;
    if (layout) return withProps(layout, own, {...files, children: content});
    return own.layout === false && source.kind === 'content-module'
      ? content
      : plainDocument(render, source.file, content);
  };
}

async function loadComponent(bundle: TemplateBundle, request: string, file: string): Promise<ComponentType> {
  const {default: component} = await bundle.load(request);
  const isWrapped =
    typeof component === 'object' && component && '$$typeof' in component && !React.isValidElement(component);
  if (typeof component !== 'function' && !isWrapped)
    fail('no-default-export', undefined, displayPath(settings.root, file));
  return component as ComponentType;
}

/** `createElement` would take a prop named `key` or `ref` for itself, and is slow to copy thousands of props. */
function withProps(component: ComponentType, own: Props, added: Props): ReactNode {
  const keys = Object.keys(own);
  if (keys.length < 100 && !('key' in own || 'ref' in own))
    return createElement(component, {...own, ...added});
  const element = createElement(component);
  const props = Object.assign(Object.create(null) as Props, element.props);
  for (const key of keys) props[key] = own[key];
  const described = Object.getOwnPropertyDescriptors(element);
  described.props.value = Object.setPrototypeOf(Object.assign(props, added), Object.prototype) as Props;
  return Object.create(Object.prototype, described) as ReactNode;
}

function plainDocument({page, tags}: PageRender, file: string, children: ReactNode): ReactNode {
  const heading = page.headings?.find(({depth}) => depth === 1)?.text;
  // With clean URLs every output is an `index.html`.
  const name = path.parse(/(^|\/)index\.html$/.test(page.output) ? file : page.output).name;
  const {title = heading ?? name, lang} = page.props as {
    title?: string;
    lang?: string;
  };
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
