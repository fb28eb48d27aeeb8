// HTML in MDX. Comments are taken, and where MDX must refuse something, the message shows what to write.
import type {Root} from 'hast';
import {fail} from '../../../shared/errors/index.js';
import {splice} from '../../../shared/text.js';
import {literalSpans} from './literal-spans.js';
import {locate, walk} from './tree.js';
import type {MarkdownSource} from './tree.js';

const VOID = /closing tag for `<(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)>`/;
const AUTOLINK = /<([a-z][a-z\d+.-]*:\/\/[^\s<>]+|(?:mailto:)?([^\s<>@"'=]+@[^\s<>]+))>/i;
const UNQUOTED = /<[a-z][^<>]*?\s([\w:-]+)=([^\s"'{<>]+?)\/?[\s>]/i;

/** Puts a comment of MDX's own on each line of an HTML comment, so that lines and blocks stay as they are. */
export function replaceComments(body: string): string {
  if (!body.includes('<!--')) return body;
  const comments = literalSpans(body, true).filter(({kind}) => kind === 'comment');
  const emptied = (comment: string): string => comment.replace(/^([ \t>]*)[^\s>].*/gm, '$1{/**/}');
  return splice(
    body,
    comments.map(({start, end}) => ({start, end, text: emptied(body.slice(start, end))})),
  );
}

function rewritten(cause: string, line: string): [written: string, instead: string] | undefined {
  const name = VOID.exec(cause)?.[1];
  if (name) {
    const [tag = `<${name}>`] = new RegExp(`<${name}\\b[^<>]*(?<!/)>`).exec(line) ?? [];
    return [tag, tag.replace(/\s*>$/, ' />')];
  }
  const [link, url, address] = AUTOLINK.exec(line) ?? [];
  if (link) return [link, `[${address ?? url}](${address ? `mailto:${address}` : url})`];
  const [, attribute, value] = UNQUOTED.exec(line) ?? [];
  return attribute ? [`${attribute}=${value}`, `${attribute}="${value}"`] : undefined;
}

/** Fails with what a parser says of a line of the body, which counts from 1. */
export function failToParse(source: MarkdownSource, cause: string, line?: number, column?: number): never {
  const mended = source.isMdx ? rewritten(cause, source.body.split('\n')[(line || 0) - 1] ?? '') : undefined;
  const fix = mended && `In place of \`${mended[0]}\`, write \`${mended[1]}\`.`;
  return fail('markdown-unreadable', locate(source, line, column), cause, source.isMdx, fix);
}

function styleObject(css: string): string {
  const fields = Array.from(
    css.matchAll(/([\w-]+)\s*:\s*((?:\([^)]*\)|[^;])+)/g),
    ([, name = '', value = '']) => {
      const camel = name.toLowerCase().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      const quoted = value.includes("'") ? JSON.stringify(value.trim()) : `'${value.trim()}'`;
      return `${name.startsWith('--') ? `'${name}'` : camel}: ${quoted}`;
    },
  );
  return `style={{${fields.join(', ')}}}`;
}

/** React would refuse a `style` that is text, in its own words and only when the page renders. */
export function checkStyles(tree: Root, source: MarkdownSource): void {
  walk(tree, (node) => {
    if (!('attributes' in node) || !/^[a-z][^.]*$/.test(node.name ?? '') || !node.position) return;
    const css = node.attributes.find((each) => 'name' in each && each.name === 'style')?.value;
    if (typeof css !== 'string') return;
    const at = locate(source, node.position.start.line, node.position.start.column);
    fail(
      'markdown-unreadable',
      at,
      '`style` takes an object, not text',
      true,
      `Write \`${styleObject(css)}\`.`,
    );
  });
}
