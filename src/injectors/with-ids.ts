// Renders Markdown that an MDX file has imported, with other ids where the page has its own already.
// It ships to the browser if that Markdown stands in an island.
import {cloneElement, createElement, isValidElement} from 'react';
import type {ComponentType, ReactNode} from 'react';

type Renames = [id: string, renamed: string][];

interface Props {
  [name: string]: unknown;
  _ids?: Renames;
  children?: ReactNode;
  dangerouslySetInnerHTML?: {__html: string};
}

const NAMES_ID = /(?<=<[a-z][^<>]* (?:id="|href="#|aria-describedby="))[^"]+/g;

/** An id as it is written, which in a link is percent-encoded, with the number that it gets. */
function rename(written: string, renames: Map<string, string>): string {
  const id = written.includes('%')
    ? [...renames.keys()].find((each) => encodeURI(each) === written)
    : undefined;
  return id ? written + renames.get(id)!.slice(id.length) : (renames.get(written) ?? written);
}

function renameIn(node: ReactNode, renames: Map<string, string>): ReactNode {
  if (!isValidElement<Props>(node)) return node;
  const {_ids: inner, children, dangerouslySetInnerHTML: raw, href} = node.props;
  const changes: Props = {};
  for (const name of ['id', 'aria-describedby']) {
    const renamed = renames.get(node.props[name] as string);
    if (renamed) changes[name] = renamed;
  }
  if (typeof href === 'string' && href.startsWith('#')) changes.href = `#${rename(href.slice(1), renames)}`;
  if (raw)
    changes.dangerouslySetInnerHTML = {__html: raw.__html.replace(NAMES_ID, (id) => rename(id, renames))};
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
