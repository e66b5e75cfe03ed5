/** A spot history may hold day-ahead, weekend and within-day prices. Together they are one series. */
import { instrumentsNamed } from '../cells/instruments';
import { isRelative } from '../cells/relative';
import type { Instrument } from '../cells/symbols';
import { isDate } from '../cells/times';
import { sampleOf, textAt, valuesIn, type Table } from '../layout/table';
import { listed, type Reading } from '../reading';
import { instrumentsIn } from './filters';

/** Easter's weekend and the day after it. */
export const LONGEST_PACKAGE = 5;

export function isSpot(instrument: Instrument | undefined): boolean {
  const days = instrument?.delivery;
  if (!days) return false;
  return isRelative(days)
    ? days.kind === 'spot' || days.spot !== undefined
    : days.lastDay - days.firstDay < LONGEST_PACKAGE;
}

/** Tells a day's spot products apart. It is empty for a row that names none. */
export function spotKey(instrument: Instrument | undefined): string {
  const days = isSpot(instrument) ? instrument?.delivery : undefined;
  return !days ? '' : isRelative(days) ? (days.spot ?? 'spot') : `${days.firstDay} ${days.lastDay}`;
}

/** The column that names each row's product, if some of them are spot products. */
export function spotProductColumn(table: Table): number | undefined {
  const sample = sampleOf(table.rows);
  return [...table.names.keys()].find((column) => {
    const names = valuesIn(sample, column).filter((text) => /\p{L}/u.test(text) && !isDate(text));
    const instruments = instrumentsNamed(names);
    const named = sample.filter((row) => instruments.has(textAt(row, column))).length;
    // A column of weekdays names Saturday and Sunday alone.
    return named > sample.length / 2 && [...instruments.values()].some(isSpot);
  });
}

/** Without the rows of futures and other products for later delivery. */
export function spotRowsOnly(table: Table, column: number, reading: Reading): Table {
  const instruments = instrumentsIn(table.rows, column);
  const later = new Set([...instruments].filter(([, instrument]) => !isSpot(instrument)).map(([text]) => text));
  if (later.size === 0) return table;
  reading.notes.push(
    `These products are for later delivery, so they are not read as spot prices: ${listed([...later])}.`,
  );
  return { ...table, rows: table.rows.filter((row) => !later.has(textAt(row, column))) };
}
