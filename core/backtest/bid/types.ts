import type { ModelRange } from '../model-range';
import type { BidTerms, Estimate } from '../promise';
import type { Backtest } from '../types';

export const SINGLE_YEAR_NOTE = 'The extrinsic value of a single year is typically off by a factor of two, up or down.';

/** Follows the label of a row that rests on them. */
export const TOO_FEW_YEARS = ' (too few years)';

/** What a bid is put together from, as far as it has been worked out. */
export interface BidParts {
  terms: BidTerms;
  full?: Estimate & { warnings: string[] };
  rolling?: Estimate;
  /** The full value under the model once it is matched to options. */
  matched?: Estimate & { warnings: string[] };
  range?: ModelRange;
  backtest?: Backtest;
  /** Why a part could not be worked out. */
  failures: string[];
}

/** One way to price the contract: whole amounts before the fee. */
export interface BidRow {
  key: 'lockedIn' | 'rolling' | 'value' | 'matched' | 'windows' | 'interval' | 'byShare' | 'byAmount';
  label: string;
  /** What the figure rests on, in a few words. */
  basis: string;
  low: number;
  high: number;
  /** Only a single figure has one, and its `low` equals its `high`. */
  standardError?: number;
}

export type Range = [low: number, high: number];

/** Amounts are before the fee. A figure is null until it is known, or where the history cannot give it. */
export interface Bid extends BidTerms {
  name: string;
  currency: string;
  unit: string;
  rollingIntrinsic: number | null;
  value: number | null;
  /** The least and the most that the contract is worth under the fits to its history. */
  modelRange: Range | null;
  historyPaid: { byShare: Range; byAmount: Range } | null;
  rows: BidRow[];
  warnings: string[];
  notes: string[];
}
