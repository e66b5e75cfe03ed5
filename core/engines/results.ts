import type { IsoDay } from '../case/days';
import type { Method } from '../case/schema';

/** Keyed by probability: "0.01", "0.05", "0.1", "0.25", "0.5", "0.75", "0.9", "0.95", "0.99". */
export type Quantiles = Record<string, number>;

export interface Histogram {
  /** One more than `shares`; equal widths. A certain amount has one bin of no width. */
  edges: number[];
  /** The share of all paths in each bin. The few beyond the edges are in none. */
  shares: number[];
}

/** Discounted money over the simulated paths, with no variance reduction. */
export interface CashFlowDistribution {
  mean: number;
  standardDeviation: number;
  quantiles: Quantiles;
  /** The mean of the worst 1% and 5% of paths, keyed "0.01" and "0.05". */
  expectedShortfall: Record<string, number>;
  chanceOfLoss: number;
  histogram: Histogram;
}

interface CommonValuation {
  name: string;
  value: number;
  /** 0 for a method that does not simulate. */
  standardError: number;
  seconds: number;
  warnings: string[];
  currency: string;
  unit: string;
  /** The paths behind the value; 0 for a method that does not simulate. */
  paths: number;
  seed: number;
  engineVersion: string;
  cashFlow: CashFlowDistribution;
}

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

export interface AsianValuation extends CommonValuation {
  contractType: 'asian';
  method: 'monte-carlo' | 'intrinsic';
  /** The discounted payoff if every open fixing came in at its forward price. */
  intrinsic: number;
  extrinsic: number;
  /** The weighted mean of past fixings and forward prices. */
  averageForward: number;
  chanceOfExercise: number;
}

export type Valuation = StorageValuation | AsianValuation;

/** A value with none of the detail: what a what-if needs, at a fraction of the cost. */
export interface ValueEstimate {
  value: number;
  standardError: number;
  intrinsic: number;
  method: Valuation['method'];
  warnings: string[];
  /**
   * One sample a path, whose mean is the value; absent for a method that does not simulate. Two cases with one seed and
   * path count share their random numbers, so the paired differences give the error of the difference in value.
   */
  samples?: Float64Array;
}

/** The four moments are of the factors' sum; the mean and quantiles are of the spot price. */
export interface PriceLaw {
  mean: number;
  variance: number;
  skewness: number;
  kurtosis: number;
  spotMean: number;
  quantiles: Quantiles;
}

/** The spot price's law, tabulated at rising prices that span its far tails. Densities are per unit of price. */
export interface PriceDensity {
  prices: number[];
  analytic: number[];
  /** The lognormal with the same forward and the same variance of the log price. */
  lognormal: number[];
  /** A histogram over the same prices. */
  simulated: number[];
}

export interface PriceDistribution {
  date: IsoDay;
  forward: number;
  drift: number;
  paths: number;
  analytic: PriceLaw;
  simulated: PriceLaw;
  lognormalQuantiles: Quantiles;
  /** Empty on the valuation date, when the price is certain. */
  density: PriceDensity;
  /** The chance that the spot price ends above the threshold, if one was asked for. */
  chanceAbove?: { price: number; analytic: number; simulated: number; lognormal: number };
  warnings: string[];
}

export interface PriceFan {
  dates: IsoDay[];
  forward: number[];
  /** One series of spot prices for each probability asked for, keyed by it. */
  quantiles: Record<string, number[]>;
  samplePaths: number[][];
  warnings: string[];
}

/** What an engine works out, without the labels that every valuation shares. */
export type Details<Full extends Valuation> = Omit<
  Full,
  'name' | 'seconds' | 'currency' | 'unit' | 'seed' | 'engineVersion'
>;
