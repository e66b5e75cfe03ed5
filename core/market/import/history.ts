import { toIso, type Day } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import { MARKET_LIMITS } from '../limits';
import { readEntries, type Entry } from './entries';
import { Reading } from './reading';
import type { Source } from './source';
import type { Imported, ImportOptions, PriceRow } from './types';

/** A daily price history from a file or pasted text. A day that is given two different prices is left out. */
export function importHistory(source: Source, options: ImportOptions = {}): Imported<PriceRow> {
  const reading = new Reading(options);
  return reading.collect(() => {
    const byDay = new Map<Day, Entry[]>();
    for (const entry of readEntries(source, 'history', reading)) {
      const day = entry.periods[0].firstDay;
      if (!byDay.get(day)?.push(entry)) byDay.set(day, [entry]);
    }
    if (byDay.size > MARKET_LIMITS.historyPrices) {
      throw inputError(
        `The file has ${figure(byDay.size)} days, and a history may have at most ${figure(MARKET_LIMITS.historyPrices)}.`,
      );
    }
    return [...byDay]
      .sort(([a], [b]) => a - b)
      .flatMap(([day, entries]) => {
        const [first, ...repeats] = entries;
        if (repeats.some(({ price }) => price !== first.price)) {
          for (const { row } of entries) reading.skip(row, `${toIso(day)} has more than one price.`);
          return [];
        }
        for (const { row } of repeats) reading.skip(row, `Repeats row ${first.row.line}.`);
        return [{ date: toIso(day), price: first.price }];
      });
  });
}
