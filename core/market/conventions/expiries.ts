/** The days on which a month's future and its option stop trading. */
import { calendarOf, dayOf, endOfMonth, toDay, type Day } from '../../case/days';
import type { Market } from '../../case/schema';
import type { RollRule } from '../prices';
import { exchangeCalendar, previousBusinessDay, type Calendar } from './calendar';

export const ROLL_WORDS: Record<RollRule, string> = {
  nymex: 'the third-last business day of the month before',
  ice: 'the second-last business day of the month before',
  'month-end': 'the last business day of the month before',
};

const BUSINESS_DAYS_BEFORE: Record<RollRule, number> = { nymex: 3, ice: 2, 'month-end': 1 };
const ICE_OPTION_DAYS_BEFORE = 5;
/** NYMEX traded on these Fridays by a holiday, but its months expired as if it had not. */
const NOT_COUNTED_BY_NYMEX = new Set(['2008-11-28', '2009-11-27', '2010-11-26', '2010-12-31'].map(toDay));

/** The last day on which the future trades whose delivery starts on `firstDay`. */
export function lastTradingDay(firstDay: Day, rule: RollRule, trades: Calendar = exchangeCalendar(rule)): Day {
  const counts: Calendar = (day) => trades(day) && !(rule === 'nymex' && NOT_COUNTED_BY_NYMEX.has(day));
  let day = firstDay;
  for (let left = BUSINESS_DAYS_BEFORE[rule]; left > 0; left--) day = previousBusinessDay(day, counts);
  return day;
}

/** The last day on which the option on that future trades. */
export function optionExpiry(firstDay: Day, rule: RollRule, trades: Calendar = exchangeCalendar(rule)): Day {
  const future = lastTradingDay(firstDay, rule, trades);
  if (rule === 'month-end') return future;
  const latest = rule === 'ice' ? Math.min(future, firstDay - ICE_OPTION_DAYS_BEFORE + 1) : future;
  return previousBusinessDay(latest, trades);
}

export interface Expiries {
  trades: Calendar;
  /** Both take the month's first day. */
  future(firstDay: Day): Day;
  option(firstDay: Day): Day;
}

/** Under a case's `market.calendar`. Without one every day trades, and a month and its option trade until its eve. */
export function expiriesOf(calendar: Market['calendar']): Expiries {
  if (!calendar) return { trades: () => true, future: (firstDay) => firstDay - 1, option: (firstDay) => firstDay - 1 };
  return {
    trades: exchangeCalendar(calendar),
    future: (firstDay) => lastTradingDay(firstDay, calendar),
    option: (firstDay) => optionExpiry(firstDay, calendar),
  };
}

/** The first delivery day of the nearest month that still trades on `tradeDay`. */
export function frontMonth(tradeDay: Day, rule: RollRule, trades: Calendar = exchangeCalendar(rule)): Day {
  const { year, month } = calendarOf(tradeDay);
  const next = dayOf(year, month + 1, 1);
  // A row dated on a closed day repeats the last settlement, so it has not rolled either.
  const settled = previousBusinessDay(tradeDay + 1, trades);
  return settled <= lastTradingDay(next, rule, trades) ? next : dayOf(year, month + 2, 1);
}

/** Whether a day is late enough in its month for the next month's future to expire on it, under any rule. */
export function mayBeExpiry(day: Day): boolean {
  return endOfMonth(day) - day < 10;
}
