import type { Column } from '../../../core/export/columns';
import { decimalsFor, formatNumber, NO_FIGURE } from '../format/numbers';

export { headingOf, type Cell, type Column } from '../../../core/export/columns';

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
