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
import type { FuturesMoves } from './futures-moves';

export const LAGS = 20;
/** Two days of one month are fewer than this many days apart. */
export const SPANS = 31;

/** The squared moves by lag, from 0 for one trading day; and their number, at `SPANS` × lag + the calendar days taken. */
export type SpotSums = Record<'squares' | 'counts', number[]>;

export interface SpotMoves {
  /** Each price's day, month and logarithm. */
  days: Day[];
  months: Month[];
  logPrices: number[];
  blocks: Blocks<keyof SpotSums>;
}

const noSums = (): SpotSums => ({ squares: [], counts: [] });

/**
 * The prices are positive. Much of a squared move's noise is the chance that the market as a whole ran on, or turned
 * back. That part, twice the move so far times each next move of the nearest future, is taken out. Its mean is 0 as
 * long as futures cannot be foreseen, so unlike the basis, spot less future, it does not mind their different hours.
 */
export function spotMoves(prices: SpotPrice[], steps: FuturesMoves['steps']): SpotMoves {
  const days = prices.map(({ date }) => toDay(date));
  const months = days.map(monthHolding);
  const logPrices = prices.map(({ price }) => Math.log(price));
  const futureMoves = days.map((day, at) => {
    const step = steps.get(day);
    return step && step.from >= days[at - 1] ? step.nearestMove : 0;
  });
  const blocks: SpotMoves['blocks'] = new Map();
  months.forEach((month, from) => {
    const sums = blocks.get(month) ?? noSums();
    blocks.set(month, sums);
    for (let lag = 0, to = from + 1, luck = 0; lag < LAGS && months[to] === month; lag++, to++) {
      luck += 2 * (logPrices[to - 1] - logPrices[from]) * futureMoves[to];
      addAt(sums.squares, lag, (logPrices[to] - logPrices[from]) ** 2 - luck);
      addAt(sums.counts, SPANS * lag + days[to] - days[from], 1);
    }
  });
  return { days, months, logPrices, blocks };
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
export function sumByLag(counts: ArrayLike<number>, each?: Float64Array): Float64Array {
  const sums = new Float64Array(LAGS);
  for (let at = 0; at < counts.length; at++) {
    if (counts[at] > 0) sums[Math.floor(at / SPANS)] += counts[at] * (each ? each[at % SPANS] : 1);
  }
  return sums;
}
