/** A model's volatilities beside the realised ones, over the same days. All are a year's. */
import type { Model } from '../../case/schema';
import { ONE_DAY } from './blocks';
import { MONTHS_READ } from './curve-steps';
import type { PooledFutures } from './futures-moves';
import { observed, squaresExpectedOn } from './futures-variance';

export interface VolatilityRow {
  /** 1 for the front month. */
  monthsAhead: number;
  /** Of the product that starts then; null if none was quoted. */
  realised: number | null;
  model: number;
}

/** A series seen on fewer days says nothing of its volatility. */
const FEWEST_DAYS = 20;

/** For each month ahead, the best observed series that starts there and that `wanted` admits. */
function rowsOf(
  model: Model,
  futures: PooledFutures,
  wanted: (near: number, far?: number) => boolean,
): (VolatilityRow | undefined)[] {
  const { legs, series } = futures;
  const { squares, years } = observed(futures);
  const expected = squaresExpectedOn(futures)(model);
  return Array.from({ length: MONTHS_READ }, (_, ahead) => {
    const [at] = [...series.keys()]
      .filter((at) => legs[series[at].near].ahead === ahead && wanted(series[at].near, series[at].far))
      .sort((a, b) => years[b] - years[a]);
    if (!(years[at] >= FEWEST_DAYS * ONE_DAY)) return undefined;
    return {
      monthsAhead: ahead + 1,
      realised: Math.sqrt(squares[at] / years[at]),
      model: Math.sqrt(expected[at] / years[at]),
    };
  });
}

/** Where nothing was quoted, the model's figure is that of a month's future. */
export function volatilityByMonth(model: Model, futures: PooledFutures): VolatilityRow[] {
  const legs = Array.from({ length: MONTHS_READ }, (_, ahead) => ({ ahead, months: 1 }));
  const byFront = futures.byFront.map(({ waits }) => {
    const years = waits.reduce((sum, days) => sum + days * ONE_DAY, 0);
    return { waits, squares: [], years: legs.map(() => years) };
  });
  const outright = (_near: number, far?: number): boolean => far === undefined;
  const unquoted = rowsOf(model, { legs, series: legs.map((_, near) => ({ near })), byFront }, outright);
  return rowsOf(model, futures, outright).map(
    (row, ahead) => row ?? { monthsAhead: ahead + 1, realised: null, model: unquoted[ahead]?.model ?? 0 },
  );
}

/** Of the spread between each product and the next. */
export function spreadVolatility(model: Model, futures: PooledFutures): VolatilityRow[] {
  const { legs } = futures;
  const adjoining = (near: number, far?: number): boolean =>
    far !== undefined && legs[far].ahead === legs[near].ahead + legs[near].months;
  return rowsOf(model, futures, adjoining).filter((row) => row !== undefined);
}
