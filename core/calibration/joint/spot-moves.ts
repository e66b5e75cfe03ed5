/**
 * The spot price's moves over 1 to 20 trading days. Each lies within one calendar month, so that neither a step in the
 * forward curve nor a change of weight at the month's end is taken for a move.
 */
import { toDay, type Day } from '../../case/days';
import type { Model } from '../../case/schema';
import type { SpotPrice } from '../../market/prices';
import { decayedTime } from '../../models/factor-law';
import { addAt, monthHolding, ONE_DAY, pool, type Blocks, type Month, type Weigh } from './blocks';
import { covariancesOf } from './covariances';

export const LAGS = 20;
/** Two days of one month are fewer than this many days apart. */
const SPANS = 31;

/** The squared moves by lag, from 0 for one trading day; and their number, at `SPANS` × lag + the calendar days taken. */
export type SpotSums = Record<'squares' | 'counts', number[]>;

/** One month's prices. */
export interface Stretch {
  month: Month;
  days: Day[];
  logPrices: number[];
}

export interface SpotMoves {
  stretches: Stretch[];
  blocks: Blocks<keyof SpotSums>;
}

const noSums = (): SpotSums => ({ squares: [], counts: [] });

/** The prices are positive. */
export function spotMoves(prices: SpotPrice[]): SpotMoves {
  const stretches: Stretch[] = [];
  for (const { date, price } of prices) {
    const day = toDay(date);
    if (stretches.at(-1)?.month !== monthHolding(day))
      stretches.push({ month: monthHolding(day), days: [], logPrices: [] });
    stretches[stretches.length - 1].days.push(day);
    stretches[stretches.length - 1].logPrices.push(Math.log(price));
  }
  const blocks = stretches.map(({ month, days, logPrices }): [Month, SpotSums] => {
    const sums = noSums();
    for (let lag = 0; lag < LAGS; lag++) {
      for (let from = 0, to = lag + 1; to < days.length; from++, to++) {
        addAt(sums.squares, lag, (logPrices[to] - logPrices[from]) ** 2);
        addAt(sums.counts, SPANS * lag + days[to] - days[from], 1);
      }
    }
    return [month, sums];
  });
  return { stretches, blocks: new Map(blocks) };
}

/** The sums for each calendar month. */
export function poolSpot({ blocks }: SpotMoves, weigh: Weigh): SpotSums[] {
  return pool(blocks, noSums, weigh);
}

/** The variance of the log price's move, by calendar month and days taken, once the factors have forgotten their start. */
export function moveVariances(model: Model): Float64Array[] {
  const { factors, terms } = covariancesOf(model);
  const variances = Array.from({ length: 12 }, () => new Float64Array(SPANS));
  for (const { first, second, covariance } of terms) {
    const [a, b] = [factors[first], factors[second]];
    for (let days = 1; days < SPANS; days++) {
      const years = days * ONE_DAY;
      const faded = Math.expm1(-a.k * years) * Math.expm1(-b.k * years);
      const variance = covariance * (decayedTime(a.k + b.k, years) + (faded === 0 ? 0 : faded / (a.k + b.k)));
      for (let month = 0; month < 12; month++) variances[month][days] += a.weights[month] * b.weights[month] * variance;
    }
  }
  return variances;
}

/** By lag: the sum of `each` over the moves that `counts` holds, given the days that a move took. */
export function sumByLag(counts: number[], each?: Float64Array): Float64Array {
  const sums = new Float64Array(LAGS);
  for (let at = 0; at < counts.length; at++) {
    if (counts[at] > 0) sums[Math.floor(at / SPANS)] += counts[at] * (each ? each[at % SPANS] : 1);
  }
  return sums;
}
