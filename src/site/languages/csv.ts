// A table with a header row, as a list of objects. Each value is text, and an empty cell gives no field.
import type * as Csv from 'csv-parse/sync';
import {fail} from '../../shared/errors/index.js';
import {requireLazily} from '../../shared/packages.js';
import type {Language} from './language.js';

interface Row {
  cells: string[];
  offset: number;
}

type Refuse = (offset: number, cause: string) => never;

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel's way to name the separator, on the first line. */
const SEPARATOR_LINE = /^"?sep=(.)"?\r?\n/i;
/** So many rows show which separator a file has, and where its header is. */
const FIRST_ROWS = 50;

const TOTAL = /^(grand )?(totals?|totaa?le?|sum|summe|somme|suma|gesamt):?$/i;

const isId = (name: string): boolean => name.toLowerCase() === 'id';
const filled = ({cells}: Row): number => cells.filter(Boolean).length;

/** The rows that are not empty, up to any fault. */
function split(text: string, delimiter: string, most = Infinity): {rows: Row[]; faultAt?: number} {
  const {parse, CsvError} = requireLazily('csv-parse/sync') as typeof Csv;
  const bytes = Buffer.from(text);
  const rows: Row[] = [];
  const next = {byte: 0, offset: 0};
  try {
    parse(bytes, {
      delimiter,
      record_delimiter: ['\r\n', '\n'],
      relax_column_count: true,
      trim: true,
      to: Number.isFinite(most) ? most : -1,
      on_record(record: string[], {bytes: end}) {
        const cells = record.map((cell) => cell.replaceAll('\r\n', '\n'));
        if (cells.some(Boolean)) rows.push({cells, offset: next.offset});
        next.offset += bytes.toString('utf8', next.byte, end).length;
        next.byte = end;
        return null;
      },
    });
    return {rows};
  } catch (error) {
    if (error instanceof CsvError) return {rows, faultAt: next.offset};
    throw error;
  }
}

/** The one that gives the most rows of one width. Commas in the numbers of a `;` file do not divide its header. */
function findSeparator(text: string): string {
  const scores = SEPARATORS.map((separator) => {
    const counts = new Map<number, number>();
    const {rows} = split(text, separator, FIRST_ROWS);
    for (const {cells} of rows)
      if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    const [width = 0, count = 0] = [...counts].toSorted((a, b) => b[1] - a[1])[0] ?? [];
    return {separator, width, count, hasId: rows.some(({cells}) => cells.length > 1 && cells.some(isId))};
  });
  return scores.toSorted(
    (a, b) => Number(b.hasId) - Number(a.hasId) || b.count - a.count || b.width - a.width,
  )[0]!.separator;
}

/** The header and the rows below it. Only an `id` column shows for sure that lines above it are a title. */
function readTable(text: string, refuse: Refuse): Row[] {
  const [line, named] = SEPARATOR_LINE.exec(text) ?? [''];
  const body = text.slice(line.length);
  const {rows, faultAt} = split(body, named ?? findSeparator(body));
  if (faultAt !== undefined)
    refuse(
      line.length + faultAt,
      'a quote in this row is out of place, or never closed. Put the whole value in quotes, and write each quote inside it twice.',
    );
  const header = rows.slice(0, FIRST_ROWS).findIndex(({cells}) => cells.some(isId));
  const hasTitle = header > 0 && rows.slice(0, header).every((row) => filled(row) < filled(rows[header]!));
  return rows.slice(hasTitle ? header : 0).map((row) => ({...row, offset: row.offset + line.length}));
}

/** Spreadsheets write a decimal comma too. NaN for what is no number. */
const numberOf = (cell = ''): number => (cell ? Number(cell.replace(',', '.')) : Number.NaN);

/** A spreadsheet's row of units or of totals has the header's width, and would pass for an entry. */
function checkOuterRows(rows: Row[], refuse: Refuse): void {
  if (rows.length < 3) return;
  const [first, last] = [rows[0]!, rows.at(-1)!];
  const column = (among: Row[], index: number): number[] => among.map(({cells}) => numberOf(cells[index]));
  const isUnit = (cell: string, index: number): boolean =>
    Number.isNaN(numberOf(cell)) && !column(rows.slice(1), index).some(Number.isNaN);
  if (first.cells.every((cell, index) => !cell || isUnit(cell, index)))
    refuse(
      first.offset,
      'this row seems to hold units, as it has text only above columns of numbers. Remove it.',
    );
  const isSum = (cell: string, index: number): boolean =>
    Math.abs(column(rows.slice(0, -1), index).reduce((sum, each) => sum + each) - numberOf(cell)) < 0.01;
  if (last.cells.some((cell) => TOTAL.test(cell)) && last.cells.some(isSum))
    refuse(last.offset, 'this row seems to hold the totals of those above it. Remove it.');
}

export const csv: Language = {
  parse(text, at) {
    const refuse: Refuse = (offset, cause) => fail('data-unreadable', at(offset), cause);
    const [header, ...rows] = readTable(text, refuse);
    if (!header) return [];
    const names = header.cells;
    const repeated = names.find((name, index) => name && names.indexOf(name) < index);
    if (repeated) refuse(header.offset, `the column \`${repeated}\` is there twice.`);
    checkOuterRows(rows, refuse);
    const width = names.findLastIndex(Boolean) + 1;
    return rows.map(({cells, offset}) => {
      const stray = cells.find((cell, index) => cell && !names[index]);
      if (stray !== undefined)
        refuse(
          offset,
          `the header on line ${at(header.offset).line} names no column for \`${stray}\`. If that line is a title, remove it. If a value holds the separator, put it in quotes.`,
        );
      if (cells.length < width)
        refuse(offset, `this row has ${cells.length} of the header's ${width} columns.`);
      if (names.every((name, index) => name === (cells[index] ?? '')))
        refuse(offset, 'the header is there twice.');
      return Object.fromEntries(cells.flatMap((cell, index) => (cell ? [[names[index]!, cell]] : [])));
    });
  },

  findFields(text) {
    const rows = readTable(text, (_, cause) => fail('data-unreadable', undefined, cause));
    return ([index]) => rows[Number(index) + 1]?.offset;
  },
};
