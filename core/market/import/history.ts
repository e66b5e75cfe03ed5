import { toIso } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import { MARKET_LIMITS } from '../limits';
import { readWithAnswers } from './answers';
import { readPriceTable } from './entries/entries';
import { groupedBy, type Reading } from './reading';
import { frontMonthWarning } from './signs';
import { type ParsedFile, parseFile, type Source } from './source';
import type { PriceRow, Imported, ImportOptions } from './types';

/** Each day's last price. A day whose last prices differ is left out. */
export function readSpotPrices(file: ParsedFile, reading: Reading): PriceRow[] {
  const prices = readPriceTable(file, 'history', reading);
  const byDay = groupedBy(prices.entries, ({ traded }) => Number(traded));
  if (byDay.size > MARKET_LIMITS.historyPrices) {
    throw inputError(
      `The file has ${figure(byDay.size)} days, and a history may have at most ${figure(MARKET_LIMITS.historyPrices)}.`,
    );
  }
  reading.warnings.push(...frontMonthWarning(prices, reading.options.fileName));
  return [...byDay]
    .sort(([a], [b]) => a - b)
    .flatMap(([day, entries]) => {
      const latest = entries.reduce((most, { minute = 0 }) => Math.max(most, minute), 0);
      const last = entries.filter(({ minute = 0 }) => minute === latest);
      if (last.length < entries.length) reading.notes.push('A day with prices at several times takes its last.');
      const [first, ...repeats] = last;
      if (repeats.some(({ price }) => price !== first.price)) {
        for (const { row } of last) reading.skip(row, `${toIso(day)} has more than one price.`);
        return [];
      }
      for (const { row } of repeats) reading.skip(row, `Repeats row ${first.row.line}.`);
      return [{ date: toIso(day), price: first.price }];
    });
}

/** A daily history of spot prices, from a file or pasted text. */
export function importHistory(source: Source, options: ImportOptions = {}): Imported<PriceRow> {
  const file = parseFile(source);
  return readWithAnswers(file, options, (reading) => readSpotPrices(file, reading));
}
