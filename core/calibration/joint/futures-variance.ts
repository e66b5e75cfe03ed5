import type { Model } from '../../case/schema';
import { decayedTime } from '../../models/factor-law';
import { ONE_DAY } from './blocks';
import { covariancesOf, MONTH_DAYS, type Covariances } from './covariances';
import type { Leg, PooledFutures } from './futures-moves';

/** For each front month, the mean of w(T) exp(−k (T − T₀)) over each leg's days, where T₀ starts the front month. */
function exposures({ k, weights }: Covariances['factors'][number], legs: Leg[]): number[][] {
  const decays = MONTH_DAYS.map((days) => Math.exp(-k * days * ONE_DAY));
  const monthSums = MONTH_DAYS.map(
    (days, month) => (weights[month] * decayedTime(k, days * ONE_DAY)) / decayedTime(k, ONE_DAY),
  );
  const reach = Math.max(...legs.map(({ ahead, months }) => ahead + months));
  return MONTH_DAYS.map((_, front) => {
    const [sums, days] = [[0], [0]];
    for (let ahead = 0, left = 1; ahead < reach; ahead++) {
      const month = (front + ahead) % 12;
      sums.push(sums[ahead] + left * monthSums[month]);
      days.push(days[ahead] + MONTH_DAYS[month]);
      left *= decays[month];
    }
    return legs.map(({ ahead, months }) => (sums[ahead + months] - sums[ahead]) / (days[ahead + months] - days[ahead]));
  });
}

/** The mean of exp(−rate (T₀ − t)) over the time that was seen. */
function meanDecay(rate: number, waits: number[]): number {
  const daily = Math.exp(-rate * ONE_DAY);
  let [sum, days] = [0, 0];
  for (let wait = waits.length - 1; wait >= 0; wait--) {
    sum = sum * daily + waits[wait];
    days += waits[wait];
  }
  return days === 0 ? 0 : ((sum / days) * decayedTime(rate, ONE_DAY)) / ONE_DAY;
}

/** What the model expects the history's `squares` to be: for each front month, each series' sum of squared moves. */
export function expectedSquares(model: Model, { legs, series, byFront }: PooledFutures): Float64Array[] {
  const { factors, terms } = covariancesOf(model);
  const exposed = factors.map((factor) => exposures(factor, legs));
  return byFront.map(({ years, waits }, front) => {
    const squares = new Float64Array(years.length);
    for (const { first, second, covariance } of terms) {
      const scale = covariance * meanDecay(factors[first].k + factors[second].k, waits);
      const [a, b] = [exposed[first][front], exposed[second][front]];
      for (let at = 0; at < years.length; at++) {
        const { near, far } = series[at];
        squares[at] +=
          scale * years[at] * (far === undefined ? a[near] * b[near] : (a[near] - a[far]) * (b[near] - b[far]));
      }
    }
    return squares;
  });
}

/** Each series' total over the front months. */
export function totals(byFront: ArrayLike<number>[], count: number): Float64Array {
  const sums = new Float64Array(count);
  for (const values of byFront) for (let at = 0; at < values.length; at++) sums[at] += values[at];
  return sums;
}
