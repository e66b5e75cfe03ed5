import { toDay, type Day } from '../../case/days';
import { LIMITS } from '../../case/limits';
import type { SwingTerms } from '../../case/schema';

export const SCHEDULED = ['strike', 'dailyMin', 'dailyMax'] as const;

/** A day's terms. Under an index, the strike is only the constant that is added to it. */
export type SwingDay = { day: Day } & Record<(typeof SCHEDULED)[number], number>;

/** Every day of the term, with the schedule's rows applied in order. It takes terms that are still being typed. */
export function swingDays({
  firstDay,
  lastDay,
  strike,
  dailyMin = 0,
  dailyMax,
  schedule = [],
}: SwingTerms): SwingDay[] {
  const first = toDay(firstDay);
  const length = Math.min(toDay(lastDay) - first + 1, LIMITS.termDays);
  const days = Array.from({ length }, (_, at) => ({ day: first + at, strike, dailyMin, dailyMax }));
  for (const row of schedule) {
    const end = Math.min(length, toDay(row.lastDay) - first + 1);
    for (let at = Math.max(0, toDay(row.firstDay) - first); at < end; at++) {
      for (const key of SCHEDULED) days[at][key] = row[key] ?? days[at][key];
    }
  }
  return days;
}

/** Days with the same amount are multiplied, which leaves no dust where adding would. */
export function totalOver(days: SwingDay[], amountOf: (day: SwingDay) => number): number {
  const counts = new Map<number, number>();
  for (const amount of days.map(amountOf)) counts.set(amount, (counts.get(amount) ?? 0) + 1);
  return [...counts].reduce((sum, [amount, count]) => sum + count * amount, 0);
}

export const leastOver = (days: SwingDay[]): number => totalOver(days, ({ dailyMin }) => dailyMin);
export const mostOver = (days: SwingDay[]): number => totalOver(days, ({ dailyMax }) => dailyMax);

/** The most that can be taken over the whole term. */
export function maximumTake(terms: SwingTerms): number {
  const { totalMax = Infinity, taken = 0, periodLimits = [] } = terms;
  const days = swingDays(terms);
  const capped = periodLimits.reduce((most, { firstDay, lastDay, max = Infinity }) => {
    const [first, last] = [toDay(firstDay), toDay(lastDay)];
    return most - Math.max(0, mostOver(days.filter(({ day }) => day >= first && day <= last)) - max);
  }, mostOver(days));
  // A figure for each unit needs a size even where nothing may be taken.
  return Math.max(taken, Math.min(totalMax, capped)) || terms.dailyMax;
}
