// Renders Markdown that an MDX file has imported, with other ids where the page has its own already.
import {cloneElement, createElement, isValidElement} from 'react';
import type {ComponentType, ReactNode} from 'react';
import {escapeMarkup} from '../shared/text.js';
import {decodePath} from '../shared/urls.js';

type Renames = [id: string, renamed: string][];

interface Props {
  [name: string]: unknown;
  _ids?: Renames;
  children?: ReactNode;
  dangerouslySetInnerHTML?: {__html: string};
}

const NAMES_ID = /(?<=<[a-z][^<>]* (?:id="|href="#|aria-describedby="))[^"]+/g;

function renameIn(node: ReactNode, renames: Map<string, string>): ReactNode {
  if (!isValidElement<Props>(node)) return node;
  const {_ids: inner, children, dangerouslySetInnerHTML: raw, href} = node.props;
  const changes: Props = {};
  for (const name of ['id', 'aria-describedby']) {
    const renamed = renames.get(node.props[name] as string);
    if (renamed) changes[name] = renamed;
  }
  const target = typeof href === 'string' && href.startsWith('#') && renames.get(decodePath(href.slice(1)));
  if (target) changes.href = `#${target}`;
  if (raw) {
    const rename = (id: string): string =>
      renames.has(decodePath(id)) ? escapeMarkup(renames.get(decodePath(id))!) : id;
    changes.dangerouslySetInnerHTML = {__html: raw.__html.replace(NAMES_ID, rename)};
  }
  // A part inside the part has its own renames, which come first.
  if (inner)
    changes._ids = [...renames, ...inner.map(([id, own]): Renames[0] => [id, renames.get(own) ?? own])];
  const given = (Array.isArray(children) ? children : [children]) as ReactNode[];
  const renamed = given.map((child) => renameIn(child, renames));
  if (renamed.some((child, index) => child !== given[index])) return cloneElement(node, changes, ...renamed);
  return Object.keys(changes).length ? cloneElement(node, changes) : node;
}

export function WithIds({
  _of: Part,
  _ids: renames = [],
  ...props
}: Props & {_of: ComponentType<Props>}): ReactNode {
  if (!renames.length || typeof Part !== 'function') return createElement(Part, props);
  return renameIn((Part as (props: Props) => ReactNode)(props), new Map(renames));
}
