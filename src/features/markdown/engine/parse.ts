// The fast parser, for where there are no remark plugins.
import type {Element, Root} from 'hast';
import {messageOf} from '../../../shared/errors/index.js';
import {parseInline} from './inline-syntax.js';
import {parseLines} from './line-syntax.js';
import {failToParse} from './mdx-html.js';
import {satteri, SYNTAX} from './satteri.js';
import {isHeading} from './tree.js';
import type {Parsed, MarkdownSource} from './tree.js';

export function parse(source: MarkdownSource): Parsed {
  const toTree = source.isMdx ? satteri().mdxToHast : satteri().markdownToHast;
  try {
    const {tree, text, marked} = parseLines(source.body, {
      parse: (lines) => parseInline(lines, source.isMdx, (changed) => toTree(changed, SYNTAX) as Root),
      isHeading,
    });
    for (const [node, mark] of marked) {
      const {properties} = node as Element;
      if (mark.type === 'id') properties.id = mark.id;
      else properties.dataMark = JSON.stringify(mark);
    }
    return {tree, text};
  } catch (error) {
    return failOnSyntax(source, error);
  }
}

/** Satteri's messages read `3:1: What went wrong (the-rule:that-says-so)`. */
export function failOnSyntax(source: MarkdownSource, error: unknown): never {
  const [, line, column, cause = ''] = /^(?:(\d+):(\d+): )?([^]*)/.exec(messageOf(error))!;
  const words = cause.replace(/( \(\d+:\d+\))? \([\w-]+:[\w-]+\)$/, '').replace(' with oxc', '');
  return failToParse(source, words, Number(line), Number(column));
}
