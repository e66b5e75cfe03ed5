import { toDay, toIso, type Day } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import { isWeekday, nextBusinessDay } from '../conventions/calendar';
import { businessDaysOf } from '../conventions/markets';
import { packageOf } from '../conventions/packages';
import { MARKET_LIMITS } from '../limits';
import type { SpotPrice } from '../prices';
import { readWithAnswers } from './answers';
import { datedBy } from './cells/headings';
import { isRelative } from './cells/relative';
import { LONGEST_PACKAGE } from './columns/spot-products';
import { readPriceTable } from './entries/entries';
import type { Delivered, Entry } from './entries/placing';
import type { PriceTable } from './entries/price-table';
import { groupedBy, quoted, type Reading } from './reading';
import { frontMonthWarning } from './signs';
import { type ParsedFile, parseFile, type Source } from './source';
import { conventionsFor, eachGasDay, spotFor } from './spot';
import type { Facts, Imported, ImportOptions } from './types';

/** What the file says of its dates: in their heading, or by the days on which it has Weekend prices. */
function statedDating({ entries, table, coordinates }: PriceTable): Facts['dating'] {
  const heading = table.names[coordinates.traded ?? -1] ?? '';
  const dated = datedBy(heading);
  if (dated) return { dated, reason: `their dates are headed ${quoted(heading)}`, sure: true };
  const weekends = entries.filter(({ delivery }) => delivery?.spot === 'weekend');
  if (weekends.length === 0) return undefined;
  return weekends.filter(({ traded }) => isWeekday(Number(traded))).length > weekends.length / 2
    ? { dated: 'trade', reason: 'their Weekend prices are dated on weekdays', sure: true }
    : { dated: 'delivery', reason: 'their Weekend prices are dated on the weekend', sure: true };
}

const firstDayOf = (cell?: Delivered): Day | undefined =>
  !cell || isRelative(cell.days) ? undefined : cell.days.firstDay;

/** Whether each end date is the morning after the last gas day: no row ends on its first day, or with its package. */
function endsNextMorning(entries: Entry[], reading: Reading): boolean {
  return entries.every(({ traded, delivery, end }) => {
    const lastDay = firstDayOf(end);
    if (lastDay === undefined) return true;
    const conventions = conventionsFor(entries, reading);
    const whole = conventions.packages === 'single' && lastDay === packageOf(Number(traded), conventions).lastDay;
    return lastDay !== firstDayOf(delivery) && !whole;
  });
}

/** Gives each row's prices. A day-ahead price with one date has no kind yet: that depends on how the history is dated. */
function spotReader({ entries, coordinates }: PriceTable, reading: Reading): (entry: Entry) => SpotPrice[] {
  const byGasDay = (reading.options.spotDated ?? reading.facts.dating?.dated) === 'delivery';
  const oneDate = coordinates.firstGasDay === coordinates.traded;
  const overhang = Number(endsNextMorning(entries, reading));
  return ({ traded, delivery, end, price, row }) => {
    const [day, days] = [Number(traded), delivery?.days];
    const date = toIso(day);
    if (days && !isRelative(days)) {
      const lastDay = end && !isRelative(end.days) ? end.days.lastDay - overhang : days.lastDay;
      const period = { firstDay: days.firstDay, lastDay };
      if (lastDay < days.firstDay || lastDay - days.firstDay > LONGEST_PACKAGE) return [{ date, price }];
      if (oneDate || (byGasDay && day === days.firstDay)) return eachGasDay(period, price);
      const conventions = conventionsFor(entries, reading);
      if (delivery?.spot === 'weekend' && !end) return [{ date, price, kind: 'weekend' }];
      const prices = spotFor(day, period, price, conventions);
      if (prices.length === 0)
        reading.skip(
          row,
          'It was traded earlier in the week. Only the last business day’s price is the weekend’s spot price.',
        );
      return prices;
    }
    if (delivery?.spot === 'within-day') return [{ date, price, kind: 'within-day' }];
    if (delivery?.spot !== 'weekend') return [{ date, price }];
    if (!byGasDay) return [{ date, price, kind: 'weekend' }];
    const lastDay = nextBusinessDay(day, businessDaysOf(conventionsFor(entries, reading))) - 1;
    return eachGasDay({ firstDay: day, lastDay }, price);
  };
}

/** Each day's last price of each kind. A day whose last prices differ is left out. */
export function readSpotPrices(file: ParsedFile, reading: Reading): SpotPrice[] {
  const prices = readPriceTable(file, 'history', reading);
  const dayCount = new Set(prices.entries.map(({ traded }) => traded)).size;
  if (dayCount > MARKET_LIMITS.historyPrices) {
    throw inputError(
      `The file has ${figure(dayCount)} days, and a history may have at most ${figure(MARKET_LIMITS.historyPrices)}.`,
    );
  }
  reading.warnings.push(...frontMonthWarning(prices, reading.options.fileName));
  const dating = statedDating(prices);
  if (dating) reading.facts.dating = dating;
  const spotOf = spotReader(prices, reading);
  const read = prices.entries.flatMap((entry) => {
    const time = 1440 * Number(entry.traded) + (entry.minute ?? 0);
    return spotOf(entry).map((spot) => ({ spot, row: entry.row, time }));
  });
  return [...groupedBy(read, ({ spot }) => `${spot.date} ${spot.kind}`).values()]
    .flatMap((same) => {
      const latest = same.reduce((most, { time }) => Math.max(most, time), -Infinity);
      const last = same.filter(({ time }) => time === latest);
      if (last.length < same.length)
        reading.notes.push('Where a day has prices at several times, the last one is used.');
      const [first, ...repeats] = last;
      if (repeats.some(({ spot }) => spot.price !== first.spot.price)) {
        for (const { row } of last) reading.skip(row, `${first.spot.date} has more than one price.`);
        return [];
      }
      for (const { row } of repeats) reading.skip(row, `Repeats row ${first.row.line}.`);
      return [first.spot];
    })
    .sort((a, b) => toDay(a.date) - toDay(b.date));
}

/** A daily history of spot prices, from a file or pasted text. */
export function importHistory(source: Source, options: ImportOptions = {}): Imported<SpotPrice> {
  const file = parseFile(source);
  return readWithAnswers(file, options, (reading) => readSpotPrices(file, reading));
}
