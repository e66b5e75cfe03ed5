import { LIMITS } from '../../case/limits';
import { figure, inputError } from '../../case/problem';
import { MARKET_LIMITS } from '../limits';
import { parsePeriod, type Period } from '../periods';
import { withBlocksJoined, withMergedCellsFilled } from './blocks';
import { priceColumn, timeColumns } from './columns';
import { dateOrderOf, decimalMarkOf } from './conventions';
import { isMissing, isNumber, parseNumber } from './numbers';
import { askForProduct, filtered, withProductCodes } from './products';
import { quoted, type Reading, type Row } from './reading';
import { openTable, type Source } from './source';
import { cellAt, type Table } from './table';
import { cellClassifier, cellDates } from './times';
import type { Cell, Purpose } from './types';
import { withYearJoined } from './year-column';

const MIDNIGHT_IN_UTC = /[T ]2[23]:00(?::00(?:\.0+)?)? ?(?:Z|UTC|GMT|\+00(?::?00)?)$/i;

/** A row that was understood. */
export interface Entry {
  row: Row;
  /** One for each column of dates or periods. */
  periods: Period[];
  /** The first of them as it was written. */
  label: string;
  price: number;
}

/** Sets aside the rows in which a comma inside a number has been taken for a delimiter, moving every later cell. */
function withoutSplitNumbers(table: Table, reading: Reading): Table {
  const width = table.header?.cells.length;
  if (table.delimiter !== ',' || width === undefined) return table;
  const rows = table.rows.filter((row) => {
    const split = row.cells.slice(width).some(isNumber);
    if (split) reading.skip(row, 'More cells than the header. A number with a comma in it must stand in quotes.');
    return !split;
  });
  return rows.length > 0 ? { ...table, rows } : reading.fail();
}

/** Refuses a table far past the limit before its cells are read. The exact count follows the reading. */
function checkTimeCount({ rows }: Table, column: number, purpose: Purpose): void {
  const most = purpose === 'quotes' ? LIMITS.quotes : MARKET_LIMITS.historyPrices;
  const count = new Set(rows.map((row) => cellAt(row, column))).size;
  if (count <= 1.25 * most) return;
  const holder = purpose === 'quotes' ? 'a curve' : 'a history';
  throw inputError(
    `The file has about ${figure(count)} dates or periods, and ${holder} may have at most ${figure(most)}.`,
  );
}

/** Everything that quotes and histories have in common: from a source to dated prices, in the file's order. */
export function readEntries(source: Source, purpose: Purpose, reading: Reading): Entry[] {
  const kindOf = cellClassifier();
  const found = openTable(source, purpose, reading, kindOf);
  for (const row of found.above) reading.skip(row, 'Above the header.');
  const blocks = withBlocksJoined(withoutSplitNumbers(found, reading), kindOf);
  const whole = withYearJoined(withMergedCellsFilled(blocks), purpose, kindOf);
  const table = filtered(purpose === 'quotes' ? withProductCodes(whole, kindOf) : whole, reading);

  const times = timeColumns(table, purpose, reading, kindOf);
  checkTimeCount(table, times[0], purpose);
  const prices = priceColumn(table, times, reading, kindOf);
  askForProduct(table, times, prices, reading, kindOf);
  const order = dateOrderOf(
    times.flatMap((column) => table.rows.map((row) => cellAt(row, column))),
    reading,
  );
  const decimal = decimalMarkOf(table, prices, reading);

  const opensNextDay = (cell: Cell): boolean => purpose === 'quotes' && MIDNIGHT_IN_UTC.test(String(cell));
  if (table.rows.some((row) => times.some((column) => opensNextDay(cellAt(row, column))))) {
    reading.notes.push('22:00 and 23:00 UTC are read as midnight in Europe, which opens the next day.');
  }
  const periodOf = (cell: Cell): Period | undefined => {
    const written = cellDates(cell)[order];
    if (written !== undefined) {
      const day = written + Number(opensNextDay(cell));
      return { firstDay: day, lastDay: day };
    }
    return purpose === 'quotes' && kindOf(cell) !== 'date' ? parsePeriod(String(cell)) : undefined;
  };
  const what = purpose === 'quotes' && times.length === 1 ? 'delivery period' : 'date';

  /** The entry, or why there is none. */
  const entryOf = (row: Row): Entry | string => {
    const periods: Period[] = [];
    for (const cell of times.map((column) => cellAt(row, column))) {
      const period = periodOf(cell);
      if (!period) return cell === '' ? `No ${what}.` : `${quoted(cell)} is not a ${what}.`;
      periods.push(period);
    }
    const cell = cellAt(row, prices);
    if (isMissing(cell)) return 'No price.';
    const price = parseNumber(cell, decimal);
    if (price === undefined)
      return `${quoted(cell)} is not a number${isNumber(cell) ? ` with a decimal ${decimal}` : ''}.`;
    return Math.abs(price) > LIMITS.magnitude
      ? `${quoted(cell)} is too large for a price.`
      : { row, periods, label: String(cellAt(row, times[0])), price };
  };
  return table.rows.flatMap((row) => {
    const entry = entryOf(row);
    if (typeof entry !== 'string') return [entry];
    reading.skip(row, entry);
    return [];
  });
}
