/** What the front future says of the spot: it is the only one near enough to feel a spike. */
import type { Model } from '../../case/schema';
import { noSums, type PooledFutures } from './futures-moves';
import { observed, squaresExpectedOn, STILL_VARIANCE } from './futures-variance';

/** Against the variogram's misses. On simulated markets 2 to 8 do alike, and halve the error in the speed of slow spikes. */
const OVERSHOOT_WEIGHT = 4;

/**
 * The front future's realised variance over the model's, in some calendar months of trading. The Gaussian factors move
 * alike all year and real futures do not, so without it a wild winter would pass for spikes and a calm summer hide them.
 */
export function frontExcess(futures: PooledFutures, model: Model, months: number[]): number {
  const byFront = futures.byFront.map((sums, front) => (months.includes((front + 11) % 12) ? sums : noSums()));
  const { squares } = observed({ ...futures, byFront });
  const expected = squaresExpectedOn({ ...futures, byFront })(model);
  let [realised, modelled] = [0, 0];
  futures.series.forEach(({ near, far }, at) => {
    if (far !== undefined || futures.legs[near].ahead >= futures.legs[near].months) return;
    realised += squares[at];
    modelled += expected[at];
  });
  return realised > 0 ? realised / modelled : 1;
}

/**
 * A spike that lasted for weeks would shake the front month against the next. Returns a residual for a fit: how far a
 * model's log variance of that spread is above the realised one, weighed by the years seen. Being below is no
 * miss, since real spreads move for other reasons too.
 */
export function frontSpreadOvershoot(futures: PooledFutures): (model: Model) => number {
  const isMonth = (leg: number | undefined, ahead: number): boolean =>
    leg !== undefined && futures.legs[leg].ahead === ahead && futures.legs[leg].months === 1;
  const at = futures.series.findIndex(({ near, far }) => isMonth(near, 0) && isMonth(far, 1));
  const spread: PooledFutures = {
    legs: [0, 1].map((ahead) => ({ ahead, months: 1 })),
    series: [{ near: 0, far: 1 }],
    byFront: futures.byFront.map(({ squares, years, waits }) => ({
      squares: [squares[at] ?? 0],
      years: [years[at] ?? 0],
      waits,
    })),
  };
  const { squares, years } = observed(spread);
  if (squares[0] <= STILL_VARIANCE * years[0]) return () => 0;
  const expected = squaresExpectedOn(spread);
  return (model) => OVERSHOOT_WEIGHT * Math.sqrt(years[0]) * Math.max(0, Math.log(expected(model)[0] / squares[0]));
}
