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
