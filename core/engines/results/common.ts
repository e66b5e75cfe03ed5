import type { Fee } from '../../case/schema';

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

/** For a storage or a swing. */
export interface FeeFigures {
  /** The present value of the fee for the open days, and the value less that. */
  fee?: number;
  netValue?: number;
  /** Until the term begins: the fee, paid as the contract's is, that leaves a net value of nothing. */
  breakEvenFee?: Fee & { perUnit: number };
}

export interface CommonValuation extends FeeFigures {
  name: string;
  /** Before the fee. */
  value: number;
  /** 0 for a method that does not simulate. */
  standardError: number;
  seconds: number;
  /** What may change a decision. */
  warnings: string[];
  /** What is only worth knowing. */
  notes?: string[];
  currency: string;
  unit: string;
  /** The paths behind the value; 0 for a method that does not simulate. */
  paths: number;
  seed: number;
  engineVersion: string;
  cashFlow: CashFlowDistribution;
}
