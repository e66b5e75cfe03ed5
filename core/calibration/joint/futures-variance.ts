import type { Model } from '../../case/schema';
import { decayedTime } from '../../models/factor-law';
import { ONE_DAY, totals } from './blocks';
import { covariancesOf, MONTH_DAYS, type Covariances } from './covariances';
import type { FuturesSums, PooledFutures } from './futures-moves';

/** A series below this never moves: its far leg merely repeats the near one. */
export const STILL_VARIANCE = 0.001 ** 2;

type Weighted = Covariances['factors'][number];
type Exposed = Weighted & { exposures: Float64Array[] };

/**
 * For each front month and series, the mean of w(T) exp(−k (T − T₀)) over the near leg's days, less that over the far
 * leg's. T₀ starts the front month.
 */
function exposures({ k, weights }: Weighted, { legs, series }: PooledFutures): Float64Array[] {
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
    const byLeg = legs.map(
      ({ ahead, months }) => (sums[ahead + months] - sums[ahead]) / (days[ahead + months] - days[ahead]),
    );
    const bySeries = new Float64Array(series.length);
    series.forEach(({ near, far }, at) => (bySeries[at] = byLeg[near] - (far === undefined ? 0 : byLeg[far])));
    return bySeries;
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

/** Each series' expected sum of squared moves, for a unit covariance of two factors. */
function unitSquares({ byFront, series }: PooledFutures, first: Exposed, second: Exposed): Float64Array {
  const squares = new Float64Array(series.length);
  byFront.forEach(({ years, waits }, front) => {
    const decay = meanDecay(first.k + second.k, waits);
    const [a, b] = [first.exposures[front], second.exposures[front]];
    for (let at = 0; at < years.length; at++) squares[at] += decay * years[at] * a[at] * b[at];
  });
  return squares;
}

/**
 * What a model expects the history's `squares` to be: each series' sum of squared moves. A fit asks of many models that
 * differ in one parameter, so the work on a factor is kept while its speed and weights stay.
 */
export function squaresExpectedOn(futures: PooledFutures): (model: Model) => Float64Array {
  const kept: (Exposed & { pairs: WeakMap<Exposed, Float64Array> })[] = [];
  return (model) => {
    const { factors, terms } = covariancesOf(model);
    factors.forEach((factor, at) => {
      const same =
        kept[at]?.k === factor.k && factor.weights.every((weight, month) => weight === kept[at].weights[month]);
      if (!same) kept[at] = { ...factor, exposures: exposures(factor, futures), pairs: new WeakMap() };
    });
    const squares = new Float64Array(futures.series.length);
    for (const { first, second, covariance } of terms) {
      const { pairs } = kept[first];
      const unit = pairs.get(kept[second]) ?? unitSquares(futures, kept[first], kept[second]);
      pairs.set(kept[second], unit);
      for (let at = 0; at < squares.length; at++) squares[at] += covariance * unit[at];
    }
    return squares;
  };
}

/** Each series' squared moves, and the years that they took. */
export function observed({ series, byFront }: PooledFutures): Record<'squares' | 'years', Float64Array> {
  const total = (name: keyof FuturesSums): Float64Array =>
    totals(
      byFront.map((sums) => sums[name]),
      series.length,
    );
  return { squares: total('squares'), years: total('years') };
}
