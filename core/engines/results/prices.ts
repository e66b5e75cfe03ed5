import type { IsoDay } from '../../case/days';
import type { Quantiles } from './common';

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

export interface FuturesOutlook {
  /** The volatility is that of the at-the-money option; null once that has expired. */
  months: { month: string; expiry: IsoDay; optionExpiry: IsoDay; forward: number; blackVolatility: number | null }[];
  future: { month: string; fan: PriceFan };
  /** The winter after the summer of `year`, less that summer. Absent if the curve prices no whole storage year. */
  spread?: { year: number; fan: PriceFan };
}
