import Papa from 'papaparse';
import { headingOf, type Column } from './columns';

/** What a spreadsheet would run as a formula. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** The table at full precision, as CSV or, with tabs, for the clipboard. Text that looks like a formula stays text. */
export function toDelimited<Row>(columns: readonly Column<Row>[], rows: readonly Row[], delimiter: ',' | '\t'): string {
  const header = columns.map(headingOf);
  const body = rows.map((row) => columns.map((column) => column.value(row)));
  return Papa.unparse([header, ...body], { delimiter, escapeFormulae: FORMULA });
}
