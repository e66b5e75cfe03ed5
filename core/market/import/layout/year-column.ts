import { plainText, monthNamed } from '../../dates';
import { parsePeriod } from '../../periods';
import { headed } from '../cells/headings';
import { tenorMonths } from '../cells/tenors';
import type { Classifier } from '../cells/times';
import type { Row } from '../reading';
import type { Purpose } from '../types';
import { textAt, sampleOf, type Table, cellAt, countKinds, withColumn } from './table';

const plainAt = (row: Row, column: number): string => plainText(textAt(row, column));

function mostRows(table: Table, test: (row: Row) => boolean): boolean {
  const sample = sampleOf(table.rows);
  return sample.filter(test).length > sample.length / 2;
}

/** Adds a column of dates or periods to a table that has the year apart from the month, quarter or season. */
export function withYearJoined(table: Table, purpose: Purpose, kindOf: Classifier): Table {
  const counts = countKinds(table.rows, kindOf);
  const columns = counts.map((_, column) => column);
  const named = (heading: RegExp): number | undefined =>
    headed(table, columns, heading).find((column) => counts[column].date === 0);
  const year = named(/\b(?:year|jahr)$/);
  const dated = counts.some(({ label, date }) => label + (purpose === 'history' ? date : 0) > 0);
  if (year === undefined || dated) return table;

  const month = named(/\b(?:month|monat)(?: code)?$/);
  const day = named(/^(?:day|tag)$/);
  const quarter = named(/\b(?:quarter|quartal)$/);
  // Argus numbers each period within its year, and says in another column whether it is a month or a quarter.
  const tenor = columns.find((column) => mostRows(table, (row) => tenorMonths(textAt(row, column)) !== undefined));
  const numbered = tenor === undefined ? undefined : named(/\bperiod$/);
  const labelOf = (row: Row, column: number): string => {
    const text = plainAt(row, column);
    if (/^[a-z]$/.test(text)) return `${text}${cellAt(row, year)}`;
    if (!/^\d+$/.test(text)) return `${cellAt(row, column)} ${cellAt(row, year)}`;
    const said = column === numbered ? textAt(row, tenor ?? -1) : column === quarter ? 'Q' : 'M';
    const months = tenorMonths(said);
    return `${months === 12 ? 'Cal' : `${months === 1 ? 'M' : said}${text}`} ${cellAt(row, year)}`;
  };
  const joined = (parts: number[], cellOf: (row: Row) => string): Table =>
    withColumn({ ...table, header: undefined }, parts.map((part) => table.names[part]).join(' and '), cellOf);

  if (month !== undefined && day !== undefined && mostRows(table, (row) => /^\d\d?$/.test(plainAt(row, day)))) {
    const monthOf = (row: Row): string | number => monthNamed(plainAt(row, month)) ?? plainAt(row, month);
    return joined([day, month, year], (row) => `${cellAt(row, year)}-${monthOf(row)}-${cellAt(row, day)}`);
  }
  const namesPart = (column: number): boolean =>
    counts[column].other + counts[column].relative > 0 &&
    mostRows(table, (row) => /\p{L}/u.test(plainAt(row, column)) && parsePeriod(labelOf(row, column)) !== undefined);
  const part = month ?? quarter ?? numbered ?? columns.find(namesPart);
  return part === undefined ? table : joined([part, year], (row) => labelOf(row, part));
}
