import type { IsoDay } from '../../case/days';
import type { Method } from '../../case/schema';
import type { CashFlowDistribution, CommonValuation, Quantiles } from './common';

export interface Exposure {
  /** The change in value when the forward price rises by one. */
  delta: number;
  /** The forward volume to buy (negative: sell) that offsets the delta; for a locked-in plan, its own trades. */
  hedge: number;
}

export interface DayExposure extends Exposure {
  date: IsoDay;
  forward: number;
}

export interface MonthExposure extends Exposure {
  /** Like `2027-04`. */
  month: string;
  /** The mean forward price over the month's contract days. */
  forward: number;
}

export interface StorageMonth extends MonthExposure {
  /** The forward volume to buy that locks in the tradable intrinsic value. */
  intrinsicHedge: number;
  /** Expected volumes, both positive, and the mean spot price at which each flows; null without flow. */
  injected: number;
  withdrawn: number;
  injectionPrice: number | null;
  withdrawalPrice: number | null;
}

/** The best move from a spot price up to the next rung's. */
export interface Rung {
  fromPrice: number;
  /** Positive for injection. */
  volume: number;
}

/** Where the ladder stops injecting and starts withdrawing; null where no plausible price changes that. */
export interface Triggers {
  injectBelow: number | null;
  withdrawAbove: number | null;
}

/** Stocks are closing stocks. The triggers hold at the median opening stock. */
export interface StorageDay extends DayExposure, Triggers {
  intrinsicHedge: number;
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
  /** By rising spot price, with the rest of the curve held still. The first is from 0, or from under a negative spot. */
  ladder: Rung[];
}

/** What to nominate for a day whose price is known. */
export interface KnownNomination {
  date: IsoDay;
  spot: number;
  /** Positive for injection. */
  volume: number;
}

/** A month of a swing whose strike follows an index. */
export interface MonthStrike {
  month: string;
  /** What has fixed, with the rest at today's forward price. */
  index: number;
  /** With the index in it: the mean over the month's open days. */
  strike: number;
  /** 0 until the index starts to fix, and 1 once it has. */
  fixedShare: number;
}

export interface StorageValuation extends CommonValuation {
  contractType: 'storage';
  method: Method;
  intrinsic: number;
  /** The intrinsic value on the step curve: what the quoted products lock in. */
  tradableIntrinsic: number;
  extrinsic: number;
  valuePerCapacity: number;
  inventoryLevels: number;
  /** For `lsmc`: the paths that the policy was fitted on. */
  trainingPaths?: number;
  today: NextMove;
  /** With `market.knownThrough`: the open days up to it, each starting from the stock that the one before leaves. */
  known?: KnownNomination[];
  months: StorageMonth[];
  days: StorageDay[];
  /** The paths behind both distributions, whose means are plain averages and so noisier than the value. */
  cashFlowPaths: number;
  /** With each month's hedge put on today and held to delivery. A method that locks its plan in is always hedged. */
  hedgedCashFlow: CashFlowDistribution;
  /** For `lsmc` under one factor: the grid's independent value. */
  gridCheck?: { value: number; agrees: boolean };
}
