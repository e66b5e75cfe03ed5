import type { IsoDay } from '../../case/days';
import type { Method } from '../../case/schema';
import type { CashFlowDistribution, CommonValuation, Quantiles } from './common';

export interface StorageMonth {
  /** Like `2027-04`. */
  month: string;
  /** The mean forward price over the month's contract days. */
  forward: number;
  /** The change in value when the month's forward price rises by one. */
  delta: number;
  /** The forward volume to buy (negative: sell) that offsets the delta. */
  hedge: number;
  /** Expected volumes, both positive, and the mean spot price at which each flows; null without flow. */
  injected: number;
  withdrawn: number;
  injectionPrice: number | null;
  withdrawalPrice: number | null;
}

/** Spot prices at which the move changes; null where no plausible price would change it. */
export interface Triggers {
  injectBelow: number | null;
  withdrawAbove: number | null;
}

/** Stocks are closing stocks. The triggers hold at the median opening stock. */
export interface StorageDay extends Triggers {
  date: IsoDay;
  forward: number;
  minInventory: number;
  maxInventory: number;
  intrinsicInventory: number;
  meanInventory: number;
  /** Keyed "0.05", "0.25", "0.5", "0.75", "0.95". */
  inventoryQuantiles: Quantiles;
}

/** The first open decision, at the curve's price: today's, or the first day's for a contract not yet begun. */
export interface NextMove extends Triggers {
  date: IsoDay;
  spot: number;
  action: 'inject' | 'hold' | 'withdraw';
  /** Never negative. */
  volume: number;
}

export interface StorageValuation extends CommonValuation {
  contractType: 'storage';
  method: Method;
  intrinsic: number;
  extrinsic: number;
  valuePerCapacity: number;
  inventoryLevels: number;
  /** For `lsmc`: the paths that the policy was fitted on. */
  trainingPaths?: number;
  today: NextMove;
  months: StorageMonth[];
  days: StorageDay[];
  /** With each month's hedge put on today and held to delivery. */
  hedgedCashFlow: CashFlowDistribution;
  /** For `lsmc` under one factor: the grid's independent value. */
  gridCheck?: { value: number; agrees: boolean };
}
