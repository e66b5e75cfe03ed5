/** Exchanges' calendars, and the day on which a month's future stops trading. */
import { calendarOf, dayOf, endOfMonth, type Day } from '../case/days';
import type { RollRule } from './prices';

export const ROLL_WORDS: Record<RollRule, string> = {
  nymex: 'the third-last business day of the month before',
  ice: 'the second-last business day of the month before',
  'month-end': 'the last business day of the month before',
};

const BUSINESS_DAYS_BEFORE: Record<RollRule, number> = { nymex: 3, ice: 2, 'month-end': 1 };
/** No exchange closes for more weekdays in a row. A longer run that a file lacks is a gap in the file. */
const LONGEST_CLOSURE = 3;

/** Whether the exchange trades on a day. */
export type Calendar = (day: Day) => boolean;

/** 0 for Monday to 6 for Sunday. Day 0 was a Thursday. */
export function weekdayOf(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}

export const isWeekday: Calendar = (day) => weekdayOf(day) < 5;

/** Gauss's rule, for 1900 to 2099. */
function easterSunday(year: number): Day {
  const moon = (19 * (year % 19) + 24) % 30;
  const fullMoon = dayOf(year, 3, 21 + moon - Number(moon === 29 || (moon === 28 && year % 19 > 10)));
  return fullMoon + 7 - ((weekdayOf(fullMoon) + 1) % 7);
}

/** Weekdays, less the holidays that can fall in a month's last week: American for NYMEX, English for ICE. */
function exchangeCalendar(rule: RollRule): Calendar {
  return (day) => {
    if (!isWeekday(day) || rule === 'month-end') return isWeekday(day);
    const { year, month, dayOfMonth } = calendarOf(day);
    const weekday = weekdayOf(day);
    const lastMonday = weekday === 0 && dayOfMonth > 24;
    const fromEaster = day - easterSunday(year);
    if (fromEaster === -2 || (month === 5 && lastMonday)) return false;
    if (rule === 'nymex') {
      const thanksgiving = month === 11 && weekday === 3 && dayOfMonth > 21 && dayOfMonth < 29;
      return !thanksgiving && !(month === 12 && (dayOfMonth === 25 || (dayOfMonth === 26 && weekday === 0)));
    }
    // A Christmas or Boxing Day on a weekend is made up on Monday or Tuesday.
    const christmas = month === 12 && dayOfMonth > 24 && dayOfMonth < (weekday < 2 ? 29 : 27);
    return !christmas && fromEaster !== 1 && !(month === 8 && lastMonday);
  };
}

/** A history's own trade dates, in order, as the calendar. Outside them and in their gaps, the exchange's stands in. */
export function calendarOfDates(tradeDays: Day[], rule: RollRule): Calendar {
  const usual = exchangeCalendar(rule);
  const traded = new Set(tradeDays);
  const closed = new Set<Day>();
  tradeDays.forEach((day, at) => {
    const missing: Day[] = [];
    for (let next = day + 1; next < (tradeDays[at + 1] ?? day) && missing.length <= LONGEST_CLOSURE; next++) {
      if (isWeekday(next)) missing.push(next);
    }
    // A holiday has trading on the days around it; a file of two or three dates a week has not.
    const daily = isWeekday(day - 1) ? traded.has(day - 1) || traded.has(tradeDays[at + 1] + 1) : true;
    if (missing.length <= LONGEST_CLOSURE && daily) for (const holiday of missing) closed.add(holiday);
  });
  return (day) => (traded.has(day) ? isWeekday(day) : !closed.has(day) && usual(day));
}

/** The last day on which the future trades whose delivery starts on `firstDay`. */
export function lastTradingDay(firstDay: Day, rule: RollRule, trades: Calendar = exchangeCalendar(rule)): Day {
  let day = firstDay;
  for (let left = BUSINESS_DAYS_BEFORE[rule]; left > 0;) if (trades(--day)) left--;
  return day;
}

/** The first delivery day of the nearest month that still trades on `tradeDay`. */
export function frontMonth(tradeDay: Day, rule: RollRule, trades: Calendar = exchangeCalendar(rule)): Day {
  const { year, month } = calendarOf(tradeDay);
  const next = dayOf(year, month + 1, 1);
  // A row dated on a closed day repeats the last settlement, so it has not rolled either.
  let settled = tradeDay;
  while (!trades(settled)) settled--;
  return settled <= lastTradingDay(next, rule, trades) ? next : dayOf(year, month + 2, 1);
}

/** Whether a day is late enough in its month for the next month's future to expire on it, under any rule. */
export function mayBeExpiry(day: Day): boolean {
  return endOfMonth(day) - day < 10;
}
