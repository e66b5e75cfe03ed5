import { calendarOf, endOfMonth, toIso, type Day } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { figure, inputError } from '../../case/problem';
import { hasTwoLegs, monthsFrom, type Period } from '../periods';
import { readEntries, type Entry } from './entries';
import { Reading } from './reading';
import type { Source } from './source';
import { statedSpans } from './tenors';
import type { Imported, ImportOptions, QuoteRow } from './types';

/** Of the lowest outright price. */
const SPREAD_SHARE = 0.5;

const isOneDay = ({ firstDay, lastDay }: Period): boolean => firstDay === lastDay;
const opensMonth = (day: Day): boolean => calendarOf(day).dayOfMonth === 1;

function monthAround(day: Day): Period {
  const { year, month } = calendarOf(day);
  return monthsFrom(year, month, 1);
}

/** Which of the dates stand for their months, with a note that says why. */
function monthMarks(days: Day[], namedMonths: Set<Day>, reading: Reading): Day[] {
  // Beside `Jan 27`, a date of 1 January is that one day.
  const isFirst = (day: Day): boolean => opensMonth(day) && !namedMonths.has(day);
  const firsts = days.length > 0 && days.every(isFirst);
  if (firsts || (days.length > 2 && days.every((day) => opensMonth(day + 1)))) {
    reading.notes.push(
      `Every date is the ${firsts ? 'first' : 'last'} of a month, so each stands for its whole month.`,
    );
    return days;
  }
  const lastSingleDay = days.reduce((last, day) => (isFirst(day) ? last : Math.max(last, day)), -Infinity);
  const later = days.filter((day) => day > lastSingleDay);
  if (new Set(later).size > 1) {
    reading.notes.push(
      `After ${toIso(lastSingleDay)} every date is the first of a month, so each stands for its whole month.`,
    );
    return later;
  }
  if (days.length > 1 && new Set(days.map(endOfMonth)).size === days.length) {
    reading.notes.push(
      `Dates such as ${toIso(days[0])} are read as single days, though no two are in one month. If they stand for months, ` +
        'write them like Jan 2027: a spreadsheet turns a typed Jan 27 into 27 January.',
    );
  }
  return [];
}

/** One column: labels mean what they say, and a date means a day unless it starts a stated tenor or marks a month. */
function fromOneColumn(entries: Entry[], reading: Reading): Period[] {
  const periods = entries.map((entry) => entry.periods[0]);
  const days = periods.filter(isOneDay).map(({ firstDay }) => firstDay);
  const starts = periods
    .filter(({ firstDay, lastDay }) => lastDay <= endOfMonth(firstDay))
    .map(({ firstDay }) => firstDay);
  const spans =
    starts.length === periods.length
      ? statedSpans(
          entries.map(({ row }) => row),
          starts,
        )
      : undefined;
  if (spans?.every(({ lastDay }, at) => lastDay >= periods[at].lastDay)) {
    if (spans.some(({ lastDay }, at) => lastDay > periods[at].lastDay)) {
      reading.notes.push('Each date is read as the start of the tenor that its row names.');
    }
    return spans;
  }
  const named = new Set(
    periods
      .filter((period) => period.lastDay === endOfMonth(period.firstDay))
      .filter((period) => !isOneDay(period))
      .map(({ firstDay }) => firstDay),
  );
  const marks = new Set(monthMarks(days, named, reading));
  return periods.map((period) =>
    isOneDay(period) && marks.has(period.firstDay) ? monthAround(period.firstDay) : period,
  );
}

/** Start and end columns. Exchanges often give as the end the morning on which delivery stops. */
function fromTwoColumns(entries: Entry[], reading: Reading): Period[] {
  const periods = entries.map(({ periods: [start, end] }) => ({ firstDay: start.firstDay, lastDay: end.lastDay }));
  const starts = new Set(periods.map(({ firstDay }) => firstDay));
  const onFirsts = periods.every(({ firstDay, lastDay }) => opensMonth(firstDay) && opensMonth(lastDay));
  const count = (test: (period: Period) => boolean): number => periods.filter(test).length;
  const touching = count(({ lastDay }) => starts.has(lastDay));
  // From January to March, and then from April: the end names the last month.
  const endsInLastMonth =
    periods.some(isOneDay) ||
    (count(({ lastDay }) => starts.has(endOfMonth(lastDay) + 1)) > touching &&
      periods.every(({ firstDay, lastDay }) => lastDay - firstDay > 31));
  if (onFirsts && periods.length > 1 && endsInLastMonth) {
    reading.notes.push('Every date is the first of a month, so each stands for its whole month.');
    return periods.map(({ firstDay, lastDay }) => ({ firstDay, lastDay: endOfMonth(lastDay) }));
  }
  const exclusive = count(
    ({ firstDay, lastDay }) => starts.has(lastDay) || (opensMonth(firstDay) && opensMonth(lastDay)),
  );
  const inclusive = count(({ lastDay }) => starts.has(lastDay + 1));
  if (periods.some(isOneDay) || exclusive <= inclusive) return periods;
  reading.notes.push('Periods end on the day on which the next ones start, so the end date is not a delivery day.');
  return periods.map(({ firstDay, lastDay }) => ({ firstDay, lastDay: lastDay - 1 }));
}

/** `Oct27/Mar28` may be a strip or a spread. A spread's price is a difference, far below the outright prices. */
function withoutSpreads(entries: Entry[], reading: Reading): Entry[] {
  const paired = new Set(entries.filter(({ periods, label }) => !isOneDay(periods[0]) && hasTwoLegs(label)));
  const outrights = entries.filter((entry) => !paired.has(entry) && entry.price > 0).map(({ price }) => price);
  if (outrights.length === 0) return entries;
  const lowest = outrights.reduce((low, price) => Math.min(low, price));
  return entries.filter((entry) => {
    const spread = paired.has(entry) && entry.price < SPREAD_SHARE * lowest;
    if (spread)
      reading.skip(entry.row, 'Priced like a spread between two periods, and not like gas delivered over both.');
    return !spread;
  });
}

/** Forward quotes from a file or pasted text. */
export function importQuotes(source: Source, options: ImportOptions = {}): Imported<QuoteRow> {
  const reading = new Reading(options);
  return reading.collect(() => {
    const entries = withoutSpreads(readEntries(source, 'quotes', reading), reading);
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
