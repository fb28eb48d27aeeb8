import type {Node} from '@babel/types';
import {requestFrom} from '../../shared/paths.js';
import {countBefore} from './ranges.js';
import type {Range} from './ranges.js';

/** Replaces a range of the source wherever that range is copied. */
export interface Edit extends Range {
  text: string;
  /** What `text` needs imported, as `[clause, request]`. */
  imports?: [clause: string, request: string][];
}

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

export function editOf({start, end}: Node, text: string): Edit {
  return {start: start!, end: end!, text};
}

export function sortEdits(edits: Edit[]): Edit[] {
  // At one offset an insertion goes first, and then the widest edit, which swallows those inside it.
  const width = ({start, end}: Edit): number => end - start || Infinity;
  return edits.toSorted((a, b) => a.start - b.start || (width(a) === width(b) ? 0 : width(b) - width(a)));
}

/** A whole source with edits, or nothing if there are none. */
export function edited(source: string, edits: Edit[]): Output | undefined {
  return edits.length ? new Output(source).copy({start: 0, end: source.length}, sortEdits(edits)) : undefined;
}

/**
 * New code, built from text and from ranges of one source. A range may be copied many times and in any
 * order, which editing the source in place would not allow.
 */
export class Output {
  readonly source: string;
  readonly pieces: (string | Range)[] = [];
  readonly #imports = new Map<string, string>();

  constructor(source: string) {
    this.source = source;
  }

  add(text: string): this {
    this.pieces.push(text);
    return this;
  }

  /** `edits` are sorted by `sortEdits`. Those inside the range apply, and lines keep their numbers. */
  copy({start, end}: Range, edits: readonly Edit[]): this {
    let cursor = start;
    for (let index = countBefore(edits, start); index < edits.length; index++) {
      const edit = edits[index]!;
      if (edit.start >= end) break;
      if (edit.start < cursor || edit.end > end) continue;
      this.pieces.push({start: cursor, end: edit.start}, edit.text);
      this.blank(edit);
      for (const [clause, request] of edit.imports ?? []) this.addImport(clause, request);
      cursor = edit.end;
    }
    this.pieces.push({start: cursor, end});
    return this;
  }

  /** Adds only the line breaks of a range. */
  blank({start, end}: Range): this {
    return this.add('\n'.repeat(this.source.slice(start, end).match(LINE_BREAK)?.length ?? 0));
  }

  addImport(clause: string, request: string): void {
    this.#imports.set(clause, request);
  }

  /** Writes the imports that were asked for, as seen from `folder`. Imports hoist, so they go last. */
  addImports(folder: string | undefined): this {
    for (const [clause, request] of this.#imports) {
      this.add(`\nimport ${clause} from ${JSON.stringify(folder ? requestFrom(folder, request) : request)};`);
    }
    return this;
  }

  toString(): string {
    return this.pieces
      .map((piece) => (typeof piece === 'string' ? piece : this.source.slice(piece.start, piece.end)))
      .join('');
  }
}
