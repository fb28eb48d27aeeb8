import {createElement} from 'react';
import type {AllHTMLAttributes, LinkHTMLAttributes, ReactNode, ScriptHTMLAttributes} from 'react';
import {getHost} from './host.js';
import {NestedIsland} from './nested-island.js';

export type {PageProps} from './host.js';

// A package that imports this file may hold a `<Module>`, which has to go through the split. Refusing to
// load in plain Node makes the build bundle that package.
if (getHost()?.probing) throw new Error('jsx-page-loader/injectors must be bundled.');

export interface ModuleProps extends Omit<AllHTMLAttributes<HTMLElement>, 'as' | 'children' | 'onLoad'> {
  /** Called in the browser with the children. Without it, the children mount in a container of their own. */
  onLoad?: (...children: never[]) => unknown;
  /** Also render the children at build time. */
  hydratable?: boolean;
  /** When to fetch and run the client code: `load`, `idle`, `visible`, `interaction` or a media query. */
  when?: 'load' | 'idle' | 'visible' | 'interaction' | (string & {});
  /** Rendered at build time in place of children that are not `hydratable`. */
  fallback?: ReactNode;
  /** The tag of the own container. The default is `div`. */
  as?: string;
  /** Client code. With `onLoad`, these may be any values. */
  children?: unknown;
}

interface FileProps {
  /** Names of emitted files, or URLs. The default is the page's own. */
  files?: readonly string[];
  /** Put the content of each emitted file in the page. */
  inline?: boolean;
}

export type ScriptsProps = FileProps & Omit<ScriptHTMLAttributes<HTMLScriptElement>, 'src' | 'children'>;
export type StylesProps = FileProps & Omit<LinkHTMLAttributes<HTMLLinkElement>, 'href' | 'children'>;

/** Marks client code. Everything outside it runs only at build time. */
export function Module(props: ModuleProps): ReactNode {
  const host = getHost();
  return host ? host.island(props, NestedIsland) : createElement(NestedIsland, props);
}

/** Writes one `<script>` for each file. */
export function Scripts(props: ScriptsProps): ReactNode {
  const {files = [], inline: _inline, ...attributes} = props;
  const plain = (src: string): ReactNode => createElement('script', {key: src, src, ...attributes});
  return getHost()?.tags('script', props) ?? files.map(plain);
}

/** Writes one stylesheet `<link>` for each file. */
export function Styles(props: StylesProps): ReactNode {
  const {files = [], inline: _inline, ...attributes} = props;
  const plain = (href: string): ReactNode =>
    createElement('link', {key: href, rel: 'stylesheet', href, ...attributes});
  return getHost()?.tags('link', props) ?? files.map(plain);
}
