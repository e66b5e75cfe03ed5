import { europeanClock } from '../cells/clock';
import { groupedBy } from '../reading';
import type { Account, RowQuote, Written } from './types';

/** Each day's mean, if the prices are for parts of days. Hours that run from 06:00 to 06:00 are gas days. */
export function dailyMeans(written: Written[], reading: Account): RowQuote[] | undefined {
  if (written.length < 2) return undefined;
  const timed = written
    .map(({ entry, firstDay }) => ({ entry, time: 1440 * firstDay + Number(entry.hour) }))
    .sort((a, b) => a.time - b.time);
  if (new Set(timed.map(({ time }) => time)).size < 2 * new Set(written.map(({ firstDay }) => firstDay)).size)
    return undefined;
  const clock = europeanClock({ text: timed[0].entry.delivery?.text ?? '', time: timed[0].time });
  if (clock) for (const part of timed) part.time = clock(part.time);
  const [first, last] = [timed[0].time, timed[timed.length - 1].time];
  // A change of clocks moves the last hour by one. Some files close with the first hour of the next day.
  const wholeDays = 1440 - ((last - first) % 1440) <= 120 || (last - first) % 1440 === 0;
  const opening = wholeDays || clock ? ((first + 720) % 1440) - 720 : 0;
  const counted = timed.some(({ entry }) => Number(entry.hour) >= 1440);
  const days = groupedBy(timed, ({ entry, time }) =>
    Math.floor((time - (counted ? Number(entry.hour) : opening)) / 1440),
  );
  const from =
    opening === 0 || counted
      ? ''
      : `, counted from ${String(Math.floor(((opening + 1440) % 1440) / 60)).padStart(2, '0')}:00`;
  reading.notes.push(`The prices are for parts of days, so each day’s average is used${from}.`);
  if (clock) reading.notes.push('The times are in UTC, and the days are counted in Central European time.');
  const usual = Math.max(...[...days.values()].map(({ length }) => length));
  return [...days].flatMap(([day, parts], at) => {
    const { row, price } = parts[0].entry;
    if (at === days.size - 1 && parts.length === 1 && usual > 20) {
      reading.skip(row, 'It is the only hour of its day, so it gives no price for that day.');
      return [];
    }
    return {
      row,
      firstDay: day,
      lastDay: day,
      price: price + parts.reduce((sum, { entry }) => sum + (entry.price - price), 0) / parts.length,
    };
  });
}
