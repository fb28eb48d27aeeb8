// Reads the sidebars of other tools, where they are data.
import {fieldsOf, textOf} from './model/pages.js';
import type {SidebarEntry} from './model/types.js';

interface Group {
  label: string;
  link?: string;
  items: SidebarEntry[];
}

const SUMMARY_ITEM = /^(\s*)([-*+]\s+|\d+\.\s+)?\[(.*)\]\(\s*<?(.*?)>?(?:\s+"[^"]*")?\s*\)\s*$/;
const SUMMARY_LABEL = /^(\s*)([-*+]\s+|\d+\.\s+)(\S.*?)\s*$/;

const plain = (markdown: string): string => markdown.replace(/\\(.)|`|\*\*/g, '$1').trim();

/** The `SUMMARY.md` of mdBook and GitBook. Each heading but the file's title starts a group. */
export function readSummary(text: string): SidebarEntry[] {
  const top: SidebarEntry[] = [];
  let open: {indent: number; items: SidebarEntry[]}[] = [];
  let hasTitle = false;
  for (const line of text
    .replace(/<!--[^]*?-->/g, '')
    .replaceAll('\t', '    ')
    .split(/\r?\n/)) {
    const heading = /^(#+)\s+(.+?)\s*(?:<a .*)?$/.exec(line);
    const [, indent = '', bullet, label, link] = SUMMARY_ITEM.exec(line) ?? SUMMARY_LABEL.exec(line) ?? [];
    if (/^\s*([-*_]\s*){3,}$/.test(line)) open = [];
    else if (heading && (hasTitle || top.length || heading[1] !== '#')) {
      const group: Group = {label: plain(heading[2]!), items: []};
      top.push(group);
      open = [{indent: -1, items: group.items}];
    } else if (heading) hasTitle = true;
    else if (label !== undefined) {
      const group: Group = {label: plain(label), link: link || undefined, items: []};
      open = bullet ? open.filter((each) => each.indent < indent.length) : [];
      (open.at(-1)?.items ?? top).push(group);
      if (bullet) open.push({indent: indent.length, items: group.items});
    }
  }
  return top;
}

/** One top-level key of `mkdocs.yml`. The rest may hold tags that only Python reads. */
export function yamlBlock(text: string, key: string): string {
  return new RegExp(`^${key}:.*(\\r?\\n([ \\t#-].*)?)*`, 'm').exec(text)?.[0].trimEnd() ?? '';
}

const flagOf = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);

/** The `nav` of MkDocs, whose keys are labels, and the sidebars of Docusaurus and Starlight, whose items have fields. */
export function readNested(value: unknown): SidebarEntry[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(readNested);
  const fields = fieldsOf(value);
  if (!['type', 'label', 'slug', 'autogenerate'].some((name) => name in fields))
    return Object.entries(fields).map(([name, inner]) =>
      typeof inner === 'string' ? {label: name, link: inner} : {label: name, items: readNested(inner)},
    );
  const label = textOf(fields.label);
  const link = textOf(fields.id ?? fields.href ?? fields.slug ?? fieldsOf(fields.link).id ?? fields.link);
  const folder = textOf(fields.dirName ?? fieldsOf(fields.autogenerate).directory);
  const collapsed = flagOf(fields.collapsed);
  if (folder) return [{label, folder, collapsed}];
  if (fields.items) return [{label: label ?? '', link, items: readNested(fields.items), collapsed}];
  return link ? [label ? {label, link} : link] : [];
}

/** VitePress may have a sidebar for each path. They are joined, with that of the root first. */
export function readVitePress(value: unknown, base = ''): SidebarEntry[] {
  if (Array.isArray(value)) return value.flatMap((item) => readVitePress(item, base));
  const {text, link, items, collapsed, base: own, ...byPath} = fieldsOf(value);
  const inner = readItems(items, textOf(own) ?? base);
  const label = textOf(text)?.replace(/<[^>]*>/g, '');
  const written = textOf(link);
  const target = written && (written.includes(':') ? written : (textOf(own) ?? base) + written);
  if (label) return [{label, link: target, items: inner, collapsed: flagOf(collapsed)}];
  const paths = Object.keys(byPath).toSorted((a, b) => Number(b === '/') - Number(a === '/'));
  // Several paths often have the same one.
  const lists = new Map(paths.map((each) => [JSON.stringify(byPath[each]), readItems(byPath[each], base)]));
  return [...inner, ...[...lists.values()].flat()];
}

const readItems = (items: unknown, base: string): SidebarEntry[] =>
  typeof items === 'object' ? readVitePress(items, base) : [];
