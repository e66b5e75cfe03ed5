import type { CellKind, Classifier } from '../cells/times';
import type { Row } from '../reading';
import type { Cell } from '../types';

const SAMPLED_ROWS = 400;

export interface Table {
  /** One for each column, all different. */
  names: string[];
  header?: Row;
  /** Titles and notes. */
  above: Row[];
  rows: Row[];
  /** About how many rows have both a date or period and a number. */
  size: number;
  /** Whether the sheet's columns have become rows. */
  turned: boolean;
  /** Whether its headings have become a column. */
  melted?: boolean;
  delimiter?: string;
  /** All that is written over each column: its heading, the lines around that, and its number format. */
  captions?: string[][];
}

export type KindCounts = Record<CellKind, number>;

/** Rows spread evenly over the table. */
export function sampleOf(rows: Row[]): Row[] {
  if (rows.length <= SAMPLED_ROWS) return rows;
  // Even steps could land on the same contract of every trade date, so each is put off by a golden-ratio share.
  const placeOf = (at: number): number => Math.floor(((at + ((at * 0.618034) % 1)) * rows.length) / SAMPLED_ROWS);
  return Array.from({ length: SAMPLED_ROWS }, (_, at) => rows[placeOf(at)]);
}

export function textAt(row: Row, column: number): string {
  return String(row.cells[column] ?? '');
}

export function cellAt(row: Row, column: number): Cell {
  return row.cells[column] ?? '';
}

/** The different texts of a column, in the order of their first rows. */
export function valuesIn(rows: Row[], column: number): string[] {
  const values = new Set<string>();
  for (const row of rows) values.add(textAt(row, column));
  return [...values];
}

/** The table with one more column. */
export function withColumn(table: Table, name: string, cellOf: (row: Row) => Cell): Table {
  const rows = table.rows.map((row) => ({
    ...row,
    cells: [...table.names.map((_, column) => cellAt(row, column)), cellOf(row)],
  }));
  return { ...table, rows, names: [...table.names, name] };
}

export const widthOf = (rows: Row[]): number => rows.reduce((width, row) => Math.max(width, row.cells.length), 0);

/** How many cells of each kind each column holds, in a sample of the rows. */
export function countKinds(rows: Row[], kindOf: Classifier): KindCounts[] {
  const sample = sampleOf(rows);
  return Array.from({ length: widthOf(sample) }, (_, column) => {
    const counts = { date: 0, label: 0, relative: 0, name: 0, numeral: 0, number: 0, other: 0 };
    for (const row of sample) counts[kindOf(row.cells[column])]++;
    return counts;
  });
}
export const captionsAt = (table: Table, column: number): string[] => table.captions?.[column] ?? [];
