/**
 * A fit sees a history only through sums kept for each month of it. The bootstrap then refits by weighing the months
 * anew, without going back to the prices.
 */
import { calendarOf, dayOf, type Day } from '../../case/days';
import { DEFAULTS } from '../../case/schema';

/** A month as a count from January of year 0, so that `% 12` gives its place in the year. */
export type Month = number;

export const ONE_DAY = 1 / DEFAULTS.daysPerYear;

export function monthHolding(day: Day): Month {
  const { year, month } = calendarOf(day);
  return 12 * year + month - 1;
}

export function startOf(month: Month): Day {
  return dayOf(Math.floor(month / 12), (month % 12) + 1, 1);
}

/** How much a month of the history counts. */
export type Weigh = (month: Month) => number;
export const evenly: Weigh = () => 1;

/** Named lists of sums. A list may be sparse. */
type Sums<Name extends string> = Record<Name, number[]>;
export type Blocks<Name extends string> = Map<Month, Sums<Name>>;

export function addAt(sums: number[], at: number, amount: number): void {
  while (sums.length <= at) sums.push(0);
  sums[at] += amount;
}

/** Adds up lists, place by place. */
export function totals(lists: ArrayLike<number>[], count: number): Float64Array {
  const sums = new Float64Array(count);
  for (const values of lists) for (let at = 0; at < values.length; at++) sums[at] += values[at];
  return sums;
}

/** The weighted totals for each of the twelve calendar months. */
export function pool<Name extends string>(blocks: Blocks<Name>, empty: () => Sums<Name>, weigh: Weigh): Sums<Name>[] {
  const totals = Array.from({ length: 12 }, empty);
  for (const [month, block] of blocks) {
    const weight = weigh(month);
    for (const name in block) block[name].forEach((sum, at) => addAt(totals[month % 12][name], at, weight * sum));
  }
  return totals;
}
