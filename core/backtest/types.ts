import { z } from 'zod';
import { historyReadingSchema } from '../calibration/history';
import type { IsoDay } from '../case/days';
import { caseSchema, type Contract, type Model } from '../case/schema';
import { marketHistorySchema } from '../market/prices';
import { BACKTEST_LIMITS } from './limits';

const year = z.int().min(BACKTEST_LIMITS.firstYear).max(BACKTEST_LIMITS.lastYear);

export const backtestOptionsSchema = z.strictObject({
  /** The years of the contract's first day; all that the prices cover unless given. */
  from: year.optional(),
  to: year.optional(),
  /** Refits on this many years before each valuation date. Without it the case's model is used. */
  fitYears: z.int().min(1).max(BACKTEST_LIMITS.fitYears).optional(),
});

/** The conventions are inferred from the futures unless given. */
export const historyRequestSchema = historyReadingSchema.extend({ case: caseSchema, history: marketHistorySchema });

export const backtestRequestSchema = historyRequestSchema.extend({
  ...backtestOptionsSchema.shape,
  /** Spares the work that a bid does not need: rolling intrinsic's promise, and most paths of the full value's. */
  forBid: z.boolean().optional(),
});

export type HistoryRequest = z.infer<typeof historyRequestSchema>;
export type BacktestOptions = z.infer<typeof backtestOptionsSchema>;
export type BacktestRequest = z.infer<typeof backtestRequestSchema>;

export interface Promised<Figure = number> {
  value: Figure;
  /** In months. A bid's back-test goes without it, and so does an indexed strike. */
  rollingIntrinsic?: Figure;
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

/** One trade of a delta hedge: a month's future, for the contract's days in that month. */
export interface HedgeTrade {
  tradeDate: IsoDay;
  firstDay: IsoDay;
  lastDay: IsoDay;
  /** Positive for a purchase. */
  volume: number;
  lots?: number;
  /** The settlement price. */
  price: number;
  /** Half the spread on its volume, discounted. */
  cost: number;
}

export interface Hedging {
  hedges: HedgeTrade[];
  /** The volume bought and sold. */
  hedgeTurnover: number;
  /** What the hedges paid in spread. The amount earned is net of it. */
  hedgeCost: number;
}

/** The hedging is that of `spot`. Amounts are whole values before the fee, discounted to the year's valuation date. */
export interface BacktestYear extends Hedging {
  firstDay: IsoDay;
  lastDay: IsoDay;
  valuationDate: IsoDay;
  model: Model;
  intrinsic: number;
  promised: Promised;
  promisedError: Promised;
  earned: Earned;
  sameDayHedging: Hedging;
  days: YearDays;
}

export interface YearlyMean {
  mean: number;
  /** Null for a single year. */
  standardError: number | null;
}

/** What deciding on the spot price earned above the intrinsic value. */
export interface Paid {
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
  hedgeCost: YearlyMean;
  paidAmount: Paid;
  /** As a share of what was promised above the intrinsic value. Absent if nothing was. */
  paidShare?: Paid;
  tooFewYears: boolean;
}

export interface Backtest {
  name: string;
  contractType: Contract['type'];
  currency: string;
  unit: string;
  fitYears?: number;
  bidAskSpread: number;
  /** Whether the hedges were traded in the exchange's lots. */
  inLots: boolean;
  years: BacktestYear[];
  summary: BacktestSummary;
  seconds: number;
  /** Those of the warnings that are about suspect prices. */
  screening: string[];
  warnings: string[];
  notes: string[];
}
