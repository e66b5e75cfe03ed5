/** Which days are business days. */
import { calendarOf, dayOf, type Day } from '../../case/days';
import type { RollRule } from '../prices';

/** Whether the market trades on a day. */
export type Calendar = (day: Day) => boolean;

/** No exchange closes for more weekdays in a row. A longer run that a file lacks is a gap in the file. */
const LONGEST_CLOSURE = 3;
const [MONDAY, THURSDAY, SATURDAY, SUNDAY] = [0, 3, 5, 6];

/** 0 for Monday to 6 for Sunday. Day 0 was a Thursday. */
export function weekdayOf(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}

export const isWeekday: Calendar = (day) => weekdayOf(day) < SATURDAY;

/** The first such weekday on or after a day. */
function firstFrom(weekday: number, day: Day): Day {
  return day + ((weekday - weekdayOf(day) + 7) % 7);
}

/** Gauss's rule, for 1900 to 2099. */
function easterSunday(year: number): Day {
  const moon = (19 * (year % 19) + 24) % 30;
  const fullMoon = dayOf(year, 3, 21 + moon - Number(moon === 29 || (moon === 28 && year % 19 > 10)));
  return firstFrom(SUNDAY, fullMoon + 1);
}

/** The days on which NYMEX settles no prices. */
function nymexHolidays(year: number): Day[] {
  const from = (weekday: number, month: number, date: number): Day => firstFrom(weekday, dayOf(year, month, date));
  const observed = (day: Day): Day => day + Number(weekdayOf(day) === SUNDAY) - Number(weekdayOf(day) === SATURDAY);
  return [
    // A New Year's Day on a Saturday is not made up in the old year.
    Math.max(dayOf(year, 1, 1), observed(dayOf(year, 1, 1))),
    from(MONDAY, 1, 15), // Martin Luther King Day
    from(MONDAY, 2, 15), // Presidents' Day
    easterSunday(year) - 2,
    from(MONDAY, 5, 25), // Memorial Day
    ...(year >= 2022 ? [observed(dayOf(year, 6, 19))] : []),
    observed(dayOf(year, 7, 4)),
    from(MONDAY, 9, 1), // Labor Day
    from(THURSDAY, 11, 22), // Thanksgiving
    observed(dayOf(year, 12, 25)),
  ];
}

/** The years in which a royal occasion or an anniversary moved England's holidays of May, or added one: [month, day]. */
const PROCLAIMED: Record<number, Partial<Record<'earlyMay' | 'spring' | 'extra', [number, number]>> | undefined> = {
  2002: { spring: [6, 4], extra: [6, 3] },
  2011: { extra: [4, 29] },
  2012: { spring: [6, 4], extra: [6, 5] },
  2020: { earlyMay: [5, 8] },
  2022: { spring: [6, 2], extra: [6, 3] },
  2023: { extra: [5, 8] },
};
const STATE_FUNERAL = dayOf(2022, 9, 19);

/** England's bank holidays. One that falls on a weekend is made up on the next free weekday. */
function bankHolidays(year: number): Day[] {
  const { earlyMay, spring, extra } = PROCLAIMED[year] ?? {};
  const madeUp = (day: Day): Day => (isWeekday(day) ? day : firstFrom(MONDAY, day));
  const christmas = madeUp(dayOf(year, 12, 25));
  return [
    madeUp(dayOf(year, 1, 1)),
    easterSunday(year) - 2,
    easterSunday(year) + 1,
    earlyMay ? dayOf(year, ...earlyMay) : firstFrom(MONDAY, dayOf(year, 5, 1)),
    spring ? dayOf(year, ...spring) : firstFrom(MONDAY, dayOf(year, 5, 25)),
    firstFrom(MONDAY, dayOf(year, 8, 25)),
    christmas,
    madeUp(christmas + 1),
    ...(extra ? [dayOf(year, ...extra)] : []),
    STATE_FUNERAL,
  ];
}

function weekdaysBut(holidaysOf: (year: number) => Day[]): Calendar {
  const years = new Map<number, Day[]>();
  return (day) => {
    if (!isWeekday(day)) return false;
    const { year } = calendarOf(day);
    if (!years.has(year)) years.set(year, holidaysOf(year));
    return !years.get(year)?.includes(day);
  };
}

export const CALENDAR_NAMES = ['nymex', 'ice', 'weekdays'] as const;
export type CalendarName = (typeof CALENDAR_NAMES)[number];

export const CALENDARS: Record<CalendarName, Calendar> = {
  nymex: weekdaysBut(nymexHolidays),
  ice: weekdaysBut(bankHolidays),
  weekdays: isWeekday,
};

export const CALENDAR_WORDS: Record<CalendarName, string> = {
  nymex: 'Weekdays, less NYMEX’s holidays',
  ice: 'Weekdays, less UK bank holidays',
  weekdays: 'Every weekday',
};

/** The calendar of the exchange whose months expire by this rule. */
export function exchangeCalendar(rule: RollRule): Calendar {
  return CALENDARS[rule === 'month-end' ? 'weekdays' : rule];
}

export function nextBusinessDay(day: Day, trades: Calendar): Day {
  let next = day + 1;
  while (!trades(next)) next++;
  return next;
}

export function previousBusinessDay(day: Day, trades: Calendar): Day {
  let previous = day - 1;
  while (!trades(previous)) previous--;
  return previous;
}

/** A history's own trade dates, in order, as the calendar. Outside them and in their gaps, the exchange's stands in. */
export function calendarOfDates(tradeDays: Day[], exchange: RollRule | Calendar): Calendar {
  const usual = typeof exchange === 'string' ? exchangeCalendar(exchange) : exchange;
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
