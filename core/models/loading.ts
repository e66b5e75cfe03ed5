import { calendarOf, dayOf, endOfMonth, monthOf, toDay, type Day } from '../case/days';
import type { Factor, Loading } from '../case/schema';

type Weighted = Pick<Factor, 'loading' | 'scale'>;

/** A loading's weight in the log price of a delivery day. `winter-summer` is +1 on 1 February and −1 half a year on. */
export function weightOn(loading: Loading, day: Day): number {
  if (loading === undefined) return 1;
  const { year, month } = calendarOf(day);
  if (loading === 'winter-summer') return Math.cos((2 * Math.PI * (day - dayOf(year, 2, 1))) / 365.25);
  return loading.months[month - 1];
}

/** A factor's weight w(T): its loading, times its scale in the months that have one. */
export function weightsOf({ loading, scale }: Weighted): (day: Day) => number {
  if (!scale) return (day) => weightOn(loading, day);
  const byMonth = new Map(scale.map(({ month, weight }) => [month, weight]));
  return (day) => weightOn(loading, day) * (byMonth.get(monthOf(day)) ?? 1);
}

export function weightRange({ loading, scale = [] }: Weighted): [least: number, most: number] {
  const usual = loading === 'winter-summer' ? [-1, 1] : (loading?.months ?? [1]);
  const scaled = scale.flatMap(({ month, weight }) => {
    const firstDay = toDay(`${month}-01`);
    return [firstDay, endOfMonth(firstDay)].map((day) => weight * weightOn(loading, day));
  });
  return [Math.min(...usual, ...scaled), Math.max(...usual, ...scaled)];
}

/** As a table of inputs shows it. */
export function describeLoading(loading: Loading): string | undefined {
  return typeof loading === 'object' ? `by month: ${loading.months.join(', ')}` : loading;
}

/** The same, with each run of equal weights once. */
export function describeScale(scale: Factor['scale'] = []): string | undefined {
  const starts = scale.filter(({ weight }, at) => weight !== scale[at - 1]?.weight);
  if (starts.length === 0) return undefined;
  return `${starts.map(({ month, weight }) => `${month}: ${weight}`).join(', ')}, to ${scale[scale.length - 1].month}`;
}
