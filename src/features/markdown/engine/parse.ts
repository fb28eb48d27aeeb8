// The fast parser, for where there are no remark plugins.
import type {Element, Root} from 'hast';
import type * as Satteri from 'satteri';
import {fail, messageOf} from '../../../shared/errors/index.js';
import {requireLazily} from '../../../shared/packages.js';
import {parseLines} from './line-syntax.js';
import {isHeading, locate} from './tree.js';
import type {Parsed, MarkdownSource} from './tree.js';

export const satteri = (): typeof Satteri => requireLazily('satteri') as typeof Satteri;

export const SYNTAX = {features: {frontmatter: false}};

export function parse(source: MarkdownSource): Parsed {
  const toTree = source.isMdx ? satteri().mdxToHast : satteri().markdownToHast;
  try {
    const {tree, text, marked} = parseLines(source.body, {
      parse: (lines) => toTree(lines, SYNTAX) as Root,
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
  return fail('markdown-unreadable', locate(source, Number(line), Number(column)), words, source.isMdx);
}
