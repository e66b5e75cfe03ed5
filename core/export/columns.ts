export type Cell = string | number | null | undefined;

/** A table's column, on the screen or in a file. */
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
