/** Finds the table of flows or deals in a file, among titles and other sheets. */
import { figure, inputError } from '../../case/problem';
import { cellClassifier, isDate } from '../../market/import/cells/times';
import { columnNames, findTable } from '../../market/import/layout/find-table';
import { widthOf, type Table } from '../../market/import/layout/table';
import { placeOf, type Reading, type Row } from '../../market/import/reading';
import type { Sheet } from '../../market/import/types';
import { LEDGER_FILE_LIMITS, type LedgerList } from './types';
import { volumeUnitIn } from './volume-units';
import { roleOfHeading, wordsOf } from './words';

const MOST_ROWS_ABOVE = 40;

export const NEEDED_HEADINGS: Record<LedgerList, string> = {
  flows: 'Gas day and Volume',
  deals: 'Trade date, Period (or From and To), Volume and Price',
};

function knownRoles({ cells }: Row, list: LedgerList): number {
  if (cells.some((cell) => typeof cell === 'number' || isDate(cell))) return 0;
  return new Set(cells.flatMap((cell) => roleOfHeading(wordsOf(cell), list) ?? [])).size;
}

/** By its headings. Where they are unknown or missing, it is found as a table of prices is, and the user gives the roles. */
function tableOn(sheet: Sheet, list: LedgerList): { table?: Table; known: number } {
  const all = sheet.rows
    .map((cells, at) => ({ line: at + 1, cells }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
  const scores = all.slice(0, MOST_ROWS_ABOVE).map((row) => knownRoles(row, list));
  const known = Math.max(0, ...scores);
  if (known < 2) return { table: findTable(sheet, cellClassifier()), known };
  const at = scores.indexOf(known);
  const [header, rows] = [all[at], all.slice(at + 1)];
  const isUnits = (row?: Row): boolean =>
    row?.cells.every((cell) => !/\d/.test(String(cell).replace('m3', ''))) === true &&
    row.cells.some((cell) => volumeUnitIn(String(cell)) ?? String(cell).includes('/'));
  const units = isUnits(rows.at(0)) ? rows.shift() : undefined;
  const names = columnNames(header, widthOf([header, ...rows]));
  const captions = names.map((_, column) => [String(header.cells[column] ?? ''), String(units?.cells[column] ?? '')]);
  const { delimiter } = sheet;
  return {
    table: { names, header, above: all.slice(0, at), rows, size: rows.length, turned: false, delimiter, captions },
    known,
  };
}

export function ledgerTable(sheets: Sheet[], list: LedgerList, reading: Reading): Table {
  const found = sheets.map((sheet) => ({ ...tableOn(sheet, list), name: sheet.name }));
  const filled = found.filter(({ table }) => table && table.rows.length > 0);
  const most = Math.max(0, ...filled.map(({ known }) => known));
  const likely = filled
    .filter(({ known }) => known >= Math.min(most, list === 'deals' ? 4 : 2))
    .map(({ name }) => name);
  if (likely.length === 0)
    throw inputError(`The file has no rows of ${list} under headings such as ${NEEDED_HEADINGS[list]}.`);
  const names = sheets.map(({ name }) => name);
  const wanted = reading.options.sheet;
  const name = reading.settle({
    option: 'sheet',
    subject: 'Sheet',
    prompt: `Several sheets may hold ${list}. Which one should be read?`,
    choices: likely.map((value) => ({ value, label: value })),
    answer:
      wanted === undefined ? (likely.length === 1 ? likely[0] : undefined) : names[placeOf(wanted, names, 'sheet')],
  });
  const table = filled.find((sheet) => sheet.name === name)?.table;
  if (!table) throw inputError(`The sheet ${JSON.stringify(name)} has no rows of ${list}.`);
  if (sheets[names.indexOf(name)].uncalculated) {
    throw inputError('The workbook has formulas that were never calculated. Open it in Excel and save it again.');
  }
  if (table.rows.length > LEDGER_FILE_LIMITS.rows) {
    throw inputError(
      `The file has ${figure(table.rows.length)} rows, and the limit is ${figure(LEDGER_FILE_LIMITS.rows)}.`,
    );
  }
  return table;
}
