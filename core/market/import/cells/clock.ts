/** Times of day that are written in UTC, for markets that keep Europe's clocks. */
import { calendarOf, dayOf } from '../../../case/days';
import { weekdayOf } from '../../conventions/calendar';

export const MINUTES_A_DAY = 1440;
const IN_UTC = /:\d\d(?:\.\d+)? ?(?:Z|UTC|GMT|\+00(?::?00)?)$/i;
/** Midnight and the gas day's start on the Continent, and midnight in London. */
const OPENING_HOURS = [0, 6, 1];

/** Summer time runs from 01:00 UTC on March's last Sunday to the same on October's. Times are minutes since 1970. */
function centralEuropean(utc: number): number {
  const { year } = calendarOf(Math.floor(utc / MINUTES_A_DAY));
  const [from, to] = [3, 10].map((month) => {
    const last = dayOf(year, month + 1, 0);
    return MINUTES_A_DAY * (last - ((weekdayOf(last) + 1) % 7)) + 60;
  });
  return utc + (from <= utc && utc < to ? 120 : 60);
}

/**
 * Turns the times of a series into Central European ones, if its `first` is written in UTC and opens a day in Europe.
 * A series that starts at midnight UTC keeps UTC's days.
 */
export function europeanClock(first: { text: string; time: number }): ((utc: number) => number) | undefined {
  const hour = (centralEuropean(first.time) % MINUTES_A_DAY) / 60;
  const opens = first.time % MINUTES_A_DAY !== 0 && OPENING_HOURS.includes(hour);
  return opens && IN_UTC.test(first.text) ? centralEuropean : undefined;
}
