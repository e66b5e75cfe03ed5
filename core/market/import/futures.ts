import { calendarOf, toIso } from '../../case/days';
import { inputError } from '../../case/problem';
import { monthsFrom } from '../periods';
import type { DatedCurve, PeriodPrice } from '../prices';
import { calendarOfDates, frontMonth } from '../roll';
import { parseNumber } from './numbers';
import { Reading } from './reading';
import { openTable, type Source } from './source';
import { cellClassifier, cellDates } from './times';
import type { Imported, ImportOptions } from './types';

/** A futures history from a file or pasted text: one curve for each trade date. */
export function importFutures(source: Source, options: ImportOptions = {}): Imported<DatedCurve> {
  const reading = new Reading(options);
  const roll = options.roll ?? 'nymex';
  const imported = reading.collect(() => {
    const table = openTable(source, 'history', reading, cellClassifier());
    const places = table.names.map((name) => Number(/(?:^[A-Z]+|Contract )(\d\d?)\b/.exec(name)?.[1]));
    if (!places.some(Boolean)) throw inputError('No column holds a nearby future, such as NG01.');
    const rows = table.rows
      .flatMap(({ cells }) => [cellDates(cells[0]).ymd ?? []].flat().map((day) => ({ day, cells })))
      .sort((a, b) => a.day - b.day);
    const trades = calendarOfDates(
      rows.map(({ day }) => day),
      roll,
    );
    return rows.map(({ day, cells }) => {
      const { year, month } = calendarOf(frontMonth(day, roll, trades));
      const quotes = places.flatMap((place, column): PeriodPrice[] => {
        const price = place > 0 ? parseNumber(cells[column] ?? '', 'point') : undefined;
        const { firstDay, lastDay } = monthsFrom(year, month + place - 1, 1);
        return price === undefined ? [] : [[firstDay, lastDay, price]];
      });
      return { tradeDate: toIso(day), quotes };
    });
  });
  return { ...imported, roll };
}
