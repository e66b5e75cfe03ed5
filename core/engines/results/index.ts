import type { AsianValuation } from './asian';
import type { MonthStrike, StorageValuation } from './storage';

export type * from './asian';
export type * from './common';
export type * from './prices';
export type * from './storage';

/**
 * A storage's keys, as they apply: an inventory is the total taken by the day's close, a withdrawal is the whole take,
 * the capacity is the maximum take, and nothing is injected.
 */
export type SwingValuation = Omit<StorageValuation, 'contractType'> & {
  contractType: 'swing';
  strikes?: MonthStrike[];
};
export type FlowValuation = StorageValuation | SwingValuation;
export type Valuation = FlowValuation | AsianValuation;
export type ValuationOf = { [Result in Valuation as Result['contractType']]: Result };

/** A value with none of the detail: what a what-if needs, at a fraction of the cost. */
export interface ValueEstimate {
  value: number;
  standardError: number;
  intrinsic: number;
  method: Valuation['method'];
  warnings: string[];
  notes?: string[];
  /**
   * One sample a path, whose mean is the value; absent for a method that does not simulate. Two cases with one seed and
   * path count share their random numbers, so the paired differences give the error of the difference in value.
   */
  samples?: Float64Array;
}

/** What an engine works out, without the labels that every valuation shares. */
export type Details<Full extends Valuation> = Full extends unknown
  ? Omit<Full, 'name' | 'seconds' | 'currency' | 'unit' | 'seed' | 'engineVersion'>
  : never;
