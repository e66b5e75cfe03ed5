import type { Machine } from '../../../../kernels/machine';
import { priceMove } from '../../problem/outlook';
import type { StorageProblem } from '../../problem/problem';
import type { Continuation, StorageSolution } from '../../problem/solution';

/** With the closing stocks that are locked in on today's curve, for a method that has such a plan. */
export type PlannedContinuation = Continuation & { plan?: Float64Array };

/** One day's means over the paths, in the problem's scales. */
export interface DayFlows {
  injected: number;
  withdrawn: number;
  /** Volume × price. */
  injectedWorth: number;
  withdrawnWorth: number;
  stock: number;
  /** The change in value when the day's forward price rises by one. */
  delta: number;
  /** The fall in value when the day's indexed strike rises by one at its forward, if that differs. */
  strikeDelta?: number;
}

/** What a method does on each day, and what comes of it. */
export interface Conduct {
  continuation: PlannedContinuation;
  flows: DayFlows[];
  stockQuantile(date: number, probability: number): number;
  /** What each path earned. */
  cash: Float64Array;
  /** The same with `dailyVolumes[month]` bought forward. Absent where the cash is locked in already. */
  hedgedCash?(dailyVolumes: number[]): Float64Array;
}

/** The solution of a method that locks a plan in with forwards, where the others follow a policy on spot prices. */
export interface PlannedSolution extends Omit<StorageSolution, 'behaviour'> {
  conduct(): Conduct;
}

/** Each day's delta of the plan: the gas that it sells, with fuel and the terminal amount, discounted. */
export function planDeltas(
  machine: Machine,
  { schedule, band }: StorageProblem,
  { placed, plan }: Required<PlannedContinuation>,
): number[] {
  const opening = (date: number): number => (date > 0 ? plan[date - 1] : schedule.openingStock / band.volume);
  return placed.days.map((day, date) => priceMove(machine, day, opening(date), plan[date]).slope);
}

/** The means of one day's moves, given each path's stocks and price. The firm sale counts as withdrawn. */
export function meanFlows(
  openings: ArrayLike<number>,
  closings: ArrayLike<number>,
  prices: ArrayLike<number>,
  firmSale: number,
): Omit<DayFlows, 'delta'> {
  const flows = { injected: 0, withdrawn: 0, injectedWorth: 0, withdrawnWorth: 0, stock: 0 };
  for (let path = 0; path < closings.length; path++) {
    const rise = Math.max(0, closings[path] - openings[path]) / closings.length;
    const fall = (firmSale + Math.max(0, openings[path] - closings[path])) / closings.length;
    flows.injected += rise;
    flows.withdrawn += fall;
    flows.injectedWorth += rise * prices[path];
    flows.withdrawnWorth += fall * prices[path];
    flows.stock += closings[path] / closings.length;
  }
  return flows;
}
