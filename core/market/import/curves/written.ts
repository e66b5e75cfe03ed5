/** The days of periods that are written out. A bare date may be a day, a month or the start of a tenor. */
import { calendarOf, type Day, endOfMonth, toIso } from '../../../case/days';
import { inputError } from '../../../case/problem';
import { monthsFrom, PERIOD_EXAMPLES, type Period } from '../../periods';
import { isWeekday, weekdayOf } from '../../conventions/calendar';
import { mayBeExpiry } from '../../conventions/expiries';
import { statedSpans } from '../cells/tenors';
import type { Delivered } from '../entries/placing';
import { A_HISTORY, groupedBy } from '../reading';
import { dailyMeans } from './hourly';
import type { Account, RowQuote, Written } from './types';

const MIDNIGHT_IN_UTC = /[T ]2[23]:00(?::00(?:\.0+)?)? ?(?:Z|UTC|GMT|\+00(?::?00)?)$/i;

export const isOneDay = ({ firstDay, lastDay }: Period): boolean => firstDay === lastDay;
const opensMonth = (day: Day): boolean => calendarOf(day).dayOfMonth === 1;

function monthAround(day: Day): Period {
  const { year, month } = calendarOf(day);
  return monthsFrom(year, month, 1);
}

/** Which of the dates stand for their months, with a note that says why. */
function monthMarks(days: Day[], namedMonths: Set<Day>, reading: Account): Day[] {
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
    const sameDay = new Set(days.map((day) => calendarOf(day).dayOfMonth)).size === 1;
    if (days.length > 2 && !sameDay && days.every((day) => isWeekday(day) && mayBeExpiry(day))) {
      throw inputError(
        `Dates such as ${toIso(days[0])} are one weekday near the end of each month: expiries, or a history of closing prices, ` +
          `and not delivery days. A curve needs its contracts, written like ${PERIOD_EXAMPLES}.`,
        A_HISTORY,
      );
    }
    reading.notes.push(
      `Dates such as ${toIso(days[0])} are read as single days, though no two are in one month. If they stand for months, ` +
        'write them like Jan 2027: a spreadsheet turns a typed Jan 27 into 27 January.',
    );
  }
  return [];
}

/** One column: labels mean what they say, and a date means a day unless it starts a stated tenor or marks a month. */
function fromOneColumn(periods: Written[], reading: Account): Period[] {
  const months = periods.flatMap(({ entry, firstDay, lastDay }) =>
    entry.months && lastDay - firstDay < 31 ? [entry.months] : [],
  );
  const spans =
    months.length === periods.length
      ? statedSpans(
          periods.map(({ firstDay }) => firstDay),
          months,
        )
      : undefined;
  if (spans?.every(({ lastDay }, at) => lastDay >= periods[at].lastDay)) {
    if (spans.some(({ lastDay }, at) => lastDay > periods[at].lastDay)) {
      reading.notes.push(
        'Each date is read as the first day of the month, quarter or other period that its row names.',
      );
    }
    return spans;
  }
  const days = periods.filter(isOneDay).map(({ firstDay }) => firstDay);
  if (days.length === 0) return periods;
  const named = new Set(
    periods
      .filter((period) => period.lastDay === endOfMonth(period.firstDay))
      .filter((period) => !isOneDay(period))
      .map(({ firstDay }) => firstDay),
  );
  const marks = new Set(monthMarks(days, named, reading));
  const lastSingleDay = days.reduce((last, day) => (marks.has(day) ? last : Math.max(last, day)), -Infinity);
  return periods.map((period) => {
    const { firstDay, entry } = period;
    if (!isOneDay(period)) return period;
    if (marks.has(firstDay)) return monthAround(firstDay);
    // In a column of starts, each period runs until the next begins.
    const rest = { firstDay, lastDay: endOfMonth(firstDay) };
    if (!entry.delivery?.starts || firstDay !== lastSingleDay || !marks.has(rest.lastDay + 1)) return period;
    if (!isOneDay(rest))
      reading.notes.push(`The period that starts on ${toIso(firstDay)} runs to the end of its month.`);
    return rest;
  });
}

/** Whether a period's end date looks like the morning on which it stops (1), like its last gas day (-1), or neither. */
function endVote({ firstDay, lastDay, entry }: Written, starts: Set<Day>, reading: Account): number {
  if (starts.has(lastDay) || (opensMonth(lastDay) && (opensMonth(firstDay) || lastDay - firstDay > 6))) return 1;
  if (starts.has(lastDay + 1)) return -1;
  const { minute } = entry.end ?? {};
  if (minute && minute === entry.delivery?.minute) return 1;
  const weekend = weekdayOf(firstDay) === 5 && lastDay - firstDay === 2;
  // At Henry Hub, Saturday to Monday is one product.
  const { hub, conventions } = reading.facts;
  if (weekend) return Number(minute !== undefined || (hub !== 'Henry Hub' && conventions?.packages !== 'single'));
  return Number(weekdayOf(firstDay) === 0 && lastDay - firstDay === 7) - Number(opensMonth(lastDay + 1));
}

/** Start and end columns. Exchanges often give as the end the morning on which delivery stops. */
function fromTwoColumns(periods: Written[], reading: Account): Period[] {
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
  const votes = periods.reduce((sum, period) => sum + endVote(period, starts, reading), 0);
  if (periods.some(isOneDay) || votes <= 0) return periods;
  reading.notes.push('Each end date is the morning on which delivery stops, so it is not counted as a gas day.');
  return periods.map(({ firstDay, lastDay }) => ({ firstDay, lastDay: lastDay - 1 }));
}

export function writtenQuotes(written: Written[], reading: Account): RowQuote[] {
  const parts = written.filter(({ entry, firstDay, lastDay }) => entry.hour !== undefined && lastDay - firstDay <= 1);
  const means = dailyMeans(parts, reading);
  if (means) {
    const timed = new Set(parts);
    return [
      ...means,
      ...writtenQuotes(
        written.filter((period) => !timed.has(period)),
        reading,
      ),
    ];
  }
  const isMidnight = (cell: Delivered | undefined): boolean =>
    cell?.minute !== undefined && MIDNIGHT_IN_UTC.test(cell.text);
  for (const period of written) {
    const { delivery, end = delivery } = period.entry;
    if (!isMidnight(delivery) && !isMidnight(end)) continue;
    reading.notes.push('22:00 and 23:00 UTC are read as midnight in Europe, which opens the next day.');
    period.firstDay += Number(isMidnight(delivery));
    period.lastDay += Number(isMidnight(end));
  }
  return [...groupedBy(written, ({ entry }) => entry.end !== undefined)].flatMap(([ended, some]) =>
    (ended ? fromTwoColumns : fromOneColumn)(some, reading).map(({ firstDay, lastDay }, at) => ({
      row: some[at].entry.row,
      firstDay,
      lastDay,
      price: some[at].entry.price,
    })),
  );
}
