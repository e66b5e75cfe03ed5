import { z } from 'zod';
import type { IsoDay } from '../case/days';
import { caseSchema, type Contract, type Model } from '../case/schema';
import { marketHistorySchema } from '../market/prices';
import { BACKTEST_LIMITS } from './limits';

const year = z.int().min(BACKTEST_LIMITS.firstYear).max(BACKTEST_LIMITS.lastYear);

export const backtestRequestSchema = z.strictObject({
  case: caseSchema,
  history: marketHistorySchema,
  /** The years of the contract's first day; all that the prices cover unless given. */
  from: year.optional(),
  to: year.optional(),
  /** Refits on this many years before each valuation date. Without it the case's model is used. */
  fitYears: z.int().min(1).max(BACKTEST_LIMITS.fitYears).optional(),
});

export type BacktestRequest = z.infer<typeof backtestRequestSchema>;

export interface Promised<Figure = number> {
  value: Figure;
  /** In months. */
  rollingIntrinsic: Figure;
}

/** docs/backtest.md says what each strategy does. */
export interface Earned<Figure = number> {
  rollingIntrinsic: Figure;
  spot: Figure;
  spotSameDay: Figure;
  spotUnhedged: Figure;
  perfectForesight: Figure;
}

export type Strategy = keyof Earned;

/** One entry for each of the contract's open days. */
export interface YearDays {
  date: IsoDay[];
  spot: number[];
  /** The day's price on the valuation date's curve, and at its month's last settlement. */
  forward: number[];
  lastSettlement: number[];
  /** At the close. For a swing, the volume taken so far. */
  stock: Record<Exclude<Strategy, 'spotUnhedged'>, number[]>;
  /** The cash so far, with the rest of the contract and the hedges at the day's prices. It ends at what was earned. */
  profit: Record<Exclude<Strategy, 'perfectForesight'>, number[]>;
}

/** Amounts are whole values before the fee, discounted to the year's valuation date. */
export interface BacktestYear {
  firstDay: IsoDay;
  lastDay: IsoDay;
  valuationDate: IsoDay;
  model: Model;
  intrinsic: number;
  promised: Promised;
  promisedError: Promised;
  earned: Earned;
  /** The volume of futures that `spot` bought and sold. */
  hedgeTurnover: number;
  days: YearDays;
}

export interface YearlyMean {
  mean: number;
  /** Null for a single year. */
  standardError: number | null;
}

/** What was earned above the intrinsic value, as a share of what was promised above it. */
export interface PaidShare {
  spot: YearlyMean;
  spotSameDay: YearlyMean;
  /** From the lower of the two less its standard error, to the higher plus its own. */
  low: number;
  high: number;
}

export interface BacktestSummary {
  intrinsic: YearlyMean;
  /** Above the intrinsic value. */
  promised: Promised<YearlyMean>;
  earned: Earned<YearlyMean>;
  /** Absent if nothing was promised above the intrinsic value. */
  paidShare?: PaidShare;
  tooFewYears: boolean;
}

export interface Backtest {
  name: string;
  contractType: Contract['type'];
  currency: string;
  unit: string;
  fitYears?: number;
  years: BacktestYear[];
  summary: BacktestSummary;
  seconds: number;
  warnings: string[];
  notes: string[];
}
