import type { CommonValuation } from './common';
import type { DayExposure, MonthExposure } from './storage';

/** The change in value for one point more of the volatility of the option on a month's future. */
export interface MonthVega {
  month: string;
  vega: number;
  standardError: number;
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
  /** The premium for each unit of volume. */
  valuePerUnit: number;
  /** The change in value for 1% more volatility, as the what-if scales it. */
  vega: number;
  /** Only under a model with a `scale`. */
  vegaByMonth?: MonthVega[];
  /** The one volatility at which Black's model gives this option the same value; null if none does. */
  blackVolatility: number | null;
  /** Both hold the open fixings only. */
  months: MonthExposure[];
  days: DayExposure[];
}
