// A relative URL in included Markdown means what it means in its own file.
import path from 'node:path';
import type {Root} from 'hast';
import {HtmlDocument, setAttribute} from '../../../html/document.js';
import type {Location} from '../../../shared/errors/index.js';
import {displayPath} from '../../../shared/paths.js';
import {isRooted, splitUrl} from '../../../shared/urls.js';
import {locate, walk} from './tree.js';
import type {MarkdownSource} from './tree.js';

const URL_ATTRIBUTE = /^(src|href|poster|data|srcset)$/i;

/** Makes such URLs relative to the including file. Gives the place where each of them was written. */
export function rebaseUrls(tree: Root, source: MarkdownSource): Record<string, Location> {
  const places: Record<string, Location> = {};
  if (!source.lines) return places;

  function rebase(url: string, line: number): string {
    const file = locate(source, line).file!;
    const [text] = splitUrl(url);
    if (file === source.file || !text || isRooted(url)) return url;
    const folder = displayPath(path.dirname(source.file), path.dirname(file));
    // An alias or a package means the same in every file.
    const prefix =
      !folder || /^[@~]/.test(url) ? '' : `./${folder.split('/').map(encodeURIComponent).join('/')}/`;
    const joined = prefix ? path.posix.join(prefix, text).replace(/^(?!\.\.?\/)/, './') : text;
    const rebased = joined + url.slice(text.length);
    places[joined] = places[rebased] = {file, text};
    return rebased;
  }
  const inAttribute = (name: string, value: string, line: number): string =>
    /srcset/i.test(name)
      ? value.replace(/(?<=(?:^|,\s)\s*)[^\s,]\S*[^\s,]/g, (url) => rebase(url, line))
      : rebase(value, line);

  walk(tree, (node) => {
    const line = node.position?.start.line;
    if (!line) return;
    if (node.type === 'element') {
      for (const [name, value] of Object.entries(node.properties))
        if (URL_ATTRIBUTE.test(name) && typeof value === 'string')
          node.properties[name] = inAttribute(name, value, line);
    } else if ('attributes' in node && /^[a-z]/.test(node.name ?? '')) {
      for (const each of node.attributes)
        if ('name' in each && URL_ATTRIBUTE.test(each.name) && typeof each.value === 'string')
          each.value = inAttribute(each.name, each.value, line);
    } else if (node.type === 'raw') {
      const document = new HtmlDocument(node.value);
      const edits = document.tags().flatMap((tag) =>
        [...tag.attributes].flatMap(([name, value]) => {
          if (!URL_ATTRIBUTE.test(name)) return [];
          const own = line + node.value.slice(0, tag.start).split('\n').length - 1;
          const rebased = inAttribute(name, value, own);
          return rebased === value ? [] : [setAttribute(tag, name, rebased)];
        }),
      );
      document.edit(edits);
      node.value = document.html;
    }
  });
  return places;
}
