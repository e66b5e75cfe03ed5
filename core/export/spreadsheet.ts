import { utils, write, type CellObject, type WorkSheet } from '@e965/xlsx';
import { dayOf, isIsoDay, toDay, type Day } from '../case/days';
import { decimalsFor } from './numbers';
import { headingOf, type Cell, type Column } from './columns';

const EXCEL_DAY_ZERO = dayOf(1899, 12, 30);
const MINUTES_PER_DAY = 1440;
const WIDEST_COLUMN = 60;
const NUMBER_WIDTH = 15;

export type Entry = Cell | CellObject;

/** As a serial number, which unlike a Date no time zone can move. */
export function dateCell(day: Day, format = 'yyyy-mm-dd'): CellObject {
  return { t: 'n', v: day - EXCEL_DAY_ZERO, z: format };
}

export function timeCell(timestamp: string): CellObject {
  const moment = new Date(timestamp);
  return dateCell((moment.getTime() / 60_000 - moment.getTimezoneOffset()) / MINUTES_PER_DAY, 'yyyy-mm-dd hh:mm');
}

/** Only the display is rounded. */
export function numberCell(value: number, decimals = decimalsFor(value)): CellObject {
  return { t: 'n', v: value, z: decimals === 0 ? '#,##0' : `#,##0.${'0'.repeat(decimals)}` };
}

export function percentCell(share: number): CellObject {
  return { t: 'n', v: share, z: '0.0%' };
}

/** Text is a string cell in the Text format, so `=SUM(A1)` is no formula, even after it is edited. */
function toCell(entry: Entry): CellObject | undefined {
  if (typeof entry === 'string')
    return entry === '' ? undefined : { t: 's', v: entry, z: entry.length < 256 ? '@' : 'General' };
  return typeof entry === 'number' ? { t: 'n', v: entry } : (entry ?? undefined);
}

function sheetOf(rows: Entry[][]): WorkSheet {
  const sheet = utils.aoa_to_sheet(rows.map((row) => row.map(toCell)));
  const widthOf = (column: number): number =>
    rows.reduce(
      (most, { [column]: entry }) => Math.max(most, typeof entry === 'string' ? entry.length + 2 : 0),
      NUMBER_WIDTH,
    );
  sheet['!cols'] = rows[0].map((_, column) => ({ wch: Math.min(WIDEST_COLUMN, widthOf(column)) }));
  return sheet;
}

/** A table of the screen. In the columns labelled in `dated`, days and months become dates. */
export function tableRows<Row>(columns: readonly Column<Row>[], rows: readonly Row[], ...dated: string[]): Entry[][] {
  const cells = columns.map((column) => {
    const values = rows.map((row) => column.value(row));
    const decimals = decimalsFor(
      values.reduce<number>((most, value) => Math.max(most, Math.abs(Number(value)) || 0), 0),
    );
    return values.map((value): Entry => {
      if (typeof value === 'number') return numberCell(value, decimals);
      if (!value || !dated.includes(column.label)) return value;
      if (isIsoDay(`${value}-01`)) return dateCell(toDay(`${value}-01`), 'mmm yyyy');
      return isIsoDay(value) ? dateCell(toDay(value)) : value;
    });
  });
  return [columns.map(headingOf), ...rows.map((_, at) => cells.map((column) => column[at]))];
}

/** The bytes of an .xlsx file. Each sheet's first row sets its columns; one that is undefined is left out. */
export function workbookBytes(sheets: Record<string, Entry[][] | undefined>): ArrayBuffer {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) if (rows) utils.book_append_sheet(book, sheetOf(rows), name);
  return write(book, { type: 'array', bookType: 'xlsx', bookSST: true, compression: true }) as ArrayBuffer;
}
