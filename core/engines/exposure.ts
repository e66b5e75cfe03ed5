import { mean } from '../math/statistics';
import type { DayExposure, MonthExposure } from './results';

/** The days of each calendar month, in order. */
export function byMonth<Row extends Pick<DayExposure, 'date'>>(days: Row[]): Row[][] {
  const months: Row[][] = [];
  days.forEach((day, index) => {
    if (index === 0 || day.date.slice(0, 7) !== days[index - 1].date.slice(0, 7)) months.push([]);
    months[months.length - 1].push(day);
  });
  return months;
}

export function sumOf<Key extends string>(days: Record<Key, number>[], key: Key): number {
  return days.reduce((sum, day) => sum + day[key], 0);
}

/**
 * Adds the hedge that offsets each day's delta. `discount` is today's worth of one paid for the day's gas. A month is
 * bought flat, so its days share their mean discount.
 */
export function withHedges(days: (Omit<DayExposure, 'hedge'> & { discount: number })[]): DayExposure[] {
  return byMonth(days).flatMap((month) => {
    const discount = sumOf(month, 'discount') / month.length;
    return month.map(({ date, forward, delta }) => ({ date, forward, delta, hedge: 0 - delta / discount }));
  });
}

export function monthExposure(days: DayExposure[]): MonthExposure {
  return {
    month: days[0].date.slice(0, 7),
    forward: mean(days.map(({ forward }) => forward)),
    delta: sumOf(days, 'delta'),
    hedge: sumOf(days, 'hedge'),
  };
}
