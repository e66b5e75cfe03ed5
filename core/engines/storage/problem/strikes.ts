/** A swing's indexed strikes on a curve. The schedule holds them at their forwards, and the paths add how they move. */
import { monthOf } from '../../../case/days';
import type { Case } from '../../../case/schema';
import type { StorageSchedule } from '../../../contracts/storage/schedule';
import { expectedIndex, indexMonths, withStrikes, type IndexMonth } from '../../../contracts/swing/strike-index';
import type { DaySpan } from '../../../contracts/term';
import { mean } from '../../../math/statistics';
import type { OpenIndex } from '../../index-paths';
import type { MonthStrike } from '../../results';

export interface Strikes {
  schedule: StorageSchedule;
  /** One for each month of the schedule; none without an index. */
  months: (IndexMonth & { index: number })[];
}

type Prices = (month: DaySpan) => Float64Array;

export function strikesOn({ market, valuationDate }: Case, schedule: StorageSchedule, prices: Prices): Strikes {
  const { index, days, firstDay } = schedule;
  if (!index) return { schedule, months: [] };
  const months = indexMonths(index, { firstDay, lastDay: firstDay + days.length - 1 }, market.calendar, valuationDate);
  const indices = months.map((month) => expectedIndex(month, (span) => mean(prices(span))));
  return {
    schedule: withStrikes(schedule, months, indices),
    months: months.map((month, at) => ({ ...month, index: indices[at] })),
  };
}

/** The months whose index the paths must follow. A fixing up to `certainThrough` comes at today's price. */
export function openIndices(
  { schedule, months }: Strikes,
  prices: Prices,
  certainThrough: number,
  priceScale: number,
): OpenIndex[] {
  const { factor = 1 } = schedule.index ?? {};
  return months.flatMap((month) => {
    const openDays = month.openDays.filter((day) => day > certainThrough);
    if (openDays.length === 0) return [];
    const share = (month.openShare * openDays.length) / month.openDays.length;
    const forward = prices(month);
    return {
      firstDay: month.firstDay,
      prices: forward,
      openDays,
      openStrike: (factor * share * mean(forward)) / priceScale,
    };
  });
}

/**
 * The days' deltas with the strike's own. `sold` is each day's discounted volume. A month's strike rises with the whole
 * month's price, so its delta is spread evenly over the month's days from `firstDate` on.
 */
export function withStrikeDeltas(
  { schedule, months }: Strikes,
  deltas: number[],
  sold: number[],
  firstDate: number,
): number[] {
  const { factor = 1 } = schedule.index ?? {};
  const all = [...deltas];
  for (const { firstDay, lastDay, openShare } of months) {
    const [first, end] = [
      Math.max(0, firstDay - schedule.firstDay),
      Math.min(all.length, lastDay + 1 - schedule.firstDay),
    ];
    const delta = -factor * openShare * sold.slice(first, end).reduce((sum, volume) => sum + volume, 0);
    const from = Math.max(first, firstDate);
    for (let date = from; date < end; date++) all[date] += delta / (end - from);
  }
  return all;
}

export function monthStrikes({ schedule, months }: Strikes): MonthStrike[] {
  return months.map(({ firstDay, lastDay, index, openShare }) => {
    const days = schedule.days.slice(Math.max(0, firstDay - schedule.firstDay), lastDay + 1 - schedule.firstDay);
    const strike = mean(days.map(({ costs }) => costs.withdrawalCost));
    return { month: monthOf(firstDay), index, strike, fixedShare: 1 - openShare };
  });
}
