import { decimalsFor, formatNumber, NO_FIGURE } from '../format/numbers';

export type Cell = string | number | null | undefined;

export interface Column<Row> {
  label: string;
  unit?: string;
  /** What is exported: a number stays a number. */
  value(row: Row): Cell;
  /** How a number is shown. By default, with the decimals that suit the column's largest. */
  format?(value: number): string;
  /** In place of `format`, where the rows are not all of one kind. */
  formatInRow?(value: number, row: Row): string;
}

/** The label with its unit, for a file. */
export function headingOf({ label, unit }: { label: string; unit?: string }): string {
  return unit ? `${label} (${unit})` : label;
}

/** How each column's cells are written, and whether they are set as text or as figures. */
export function layOut<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
): { column: Column<Row>; text(row: Row): string; isText: boolean }[] {
  return columns.map((column) => {
    const values = rows.map((row) => column.value(row));
    const largest = values.reduce<number>(
      (most, value) => Math.max(most, typeof value === 'number' ? Math.abs(value) : 0),
      0,
    );
    const text = (row: Row): string => {
      const value = column.value(row);
      if (typeof value !== 'number') return value ?? NO_FIGURE;
      return column.formatInRow?.(value, row) ?? column.format?.(value) ?? formatNumber(value, decimalsFor(largest));
    };
    return { column, text, isText: values.some((value) => typeof value === 'string') };
  });
}
