import { calendarOf, endOfMonth, toIso, type Day } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { figure, inputError } from '../../case/problem';
import { monthsFrom, type Period } from '../periods';
import { readEntries, type Entry } from './entries';
import { Reading } from './reading';
import type { Source } from './source';
import type { Imported, ImportOptions, QuoteRow } from './types';

const isOneDay = ({ firstDay, lastDay }: Period): boolean => firstDay === lastDay;
const opensMonth = (day: Day): boolean => calendarOf(day).dayOfMonth === 1;

function monthAround(day: Day): Period {
  const { year, month } = calendarOf(day);
  return monthsFrom(year, month, 1);
}

/** One column: labels mean what they say, and dates mean days unless all of them mark months. */
function fromOneColumn(entries: Entry[], reading: Reading): Period[] {
  const periods = entries.map((entry) => entry.periods[0]);
  const days = periods.filter(isOneDay).map(({ firstDay }) => firstDay);
  const named = new Set(
    periods
      .filter((period) => period.lastDay === endOfMonth(period.firstDay))
      .filter((period) => !isOneDay(period))
      .map(({ firstDay }) => firstDay),
  );
  // Beside `Jan 27`, a date of 1 January is that one day.
  const firsts = days.length > 0 && days.every((day) => opensMonth(day) && !named.has(day));
  const lasts = days.length > 2 && days.every((day) => opensMonth(day + 1));
  if (!firsts && !lasts) return periods;
  reading.notes.push(`Every date is the ${firsts ? 'first' : 'last'} of a month, so each stands for its whole month.`);
  return periods.map((period) => (isOneDay(period) ? monthAround(period.firstDay) : period));
}

/** Start and end columns. Exchanges often give as the end the morning on which delivery stops. */
function fromTwoColumns(entries: Entry[], reading: Reading): Period[] {
  const periods = entries.map(({ periods: [start, end] }) => ({ firstDay: start.firstDay, lastDay: end.lastDay }));
  const starts = new Set(periods.map(({ firstDay }) => firstDay));
  const onFirsts = periods.every(({ firstDay, lastDay }) => opensMonth(firstDay) && opensMonth(lastDay));
  if (onFirsts && periods.length > 1 && periods.some(isOneDay)) {
    reading.notes.push('Every date is the first of a month, so each stands for its whole month.');
    return periods.map(({ firstDay, lastDay }) => ({ firstDay, lastDay: endOfMonth(lastDay) }));
  }
  const touching = periods.filter(({ lastDay }) => starts.has(lastDay)).length;
  const adjoining = periods.filter(({ lastDay }) => starts.has(lastDay + 1)).length;
  if (periods.some(isOneDay) || !(onFirsts || touching > adjoining)) return periods;
  reading.notes.push('Periods end on the day on which the next ones start, so the end date is not a delivery day.');
  return periods.map(({ firstDay, lastDay }) => ({ firstDay, lastDay: lastDay - 1 }));
}

/** Forward quotes from a file or pasted text. */
export function importQuotes(source: Source, options: ImportOptions = {}): Imported<QuoteRow> {
  const reading = new Reading(options);
  return reading.collect(() => {
    const entries = readEntries(source, 'quotes', reading);
    const periods = (entries[0]?.periods.length === 2 ? fromTwoColumns : fromOneColumn)(entries, reading);
    const lines = new Map<string, number>();
    const quotes = entries.flatMap(({ row, price }, at) => {
      const { firstDay, lastDay } = periods[at];
      const key = `${firstDay} ${lastDay} ${price}`;
      if (lastDay < firstDay || lines.has(key)) {
        reading.skip(row, lastDay < firstDay ? 'Ends before it starts.' : `Repeats row ${lines.get(key)}.`);
        return [];
      }
      lines.set(key, row.line);
      return [{ firstDay, lastDay, price }];
    });
    if (quotes.length > LIMITS.quotes) {
      throw inputError(
        `The file has ${figure(quotes.length)} quotes, and a curve may have at most ${figure(LIMITS.quotes)}.`,
      );
    }
    return quotes
      .sort((a, b) => a.firstDay - b.firstDay || a.lastDay - b.lastDay)
      .map(({ firstDay, lastDay, price }) => ({ firstDay: toIso(firstDay), lastDay: toIso(lastDay), price }));
  });
}
