import { calendarOf, dayOf, type Day } from '../case/days';
import type { Loading } from '../case/schema';

/** A factor's weight w(T) in the log price of a delivery day. `winter-summer` is +1 on 1 February and −1 half a year on. */
export function weightOn(loading: Loading, day: Day): number {
  if (loading === undefined) return 1;
  const { year, month } = calendarOf(day);
  if (loading === 'winter-summer') return Math.cos((2 * Math.PI * (day - dayOf(year, 2, 1))) / 365.25);
  return loading.months[month - 1];
}

export function weightRange(loading: Loading): [least: number, most: number] {
  if (loading === undefined) return [1, 1];
  return loading === 'winter-summer' ? [-1, 1] : [Math.min(...loading.months), Math.max(...loading.months)];
}

/** As a table of inputs shows it. */
export function describeLoading(loading: Loading): string | undefined {
  return typeof loading === 'object' ? `by month: ${loading.months.join(', ')}` : loading;
}
