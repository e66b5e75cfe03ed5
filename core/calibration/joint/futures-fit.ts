/** The Gaussian factors, from the variances of the futures and of all their calendar spreads. */
import { leastSquares, logUnknown } from '../../math/least-squares';
import { FASTEST_SLOW_K } from '../../models/spot-model';
import { ONE_DAY } from './blocks';
import type { PooledFutures } from './futures-moves';
import { observed, squaresExpectedOn, STILL_VARIANCE } from './futures-variance';
import { modelOf, type JointParameters } from './parameters';

type Name = 'shortK' | 'shortSigma' | 'longSigma' | 'correlation' | 'seasonalSigma';

/** The short factor is kept slower than the fast one can be, so that the two never change places. */
export const SLOW_RANGES: Record<Name, [least: number, most: number]> = {
  shortK: [0.1, FASTEST_SLOW_K],
  shortSigma: [0.001, 10],
  longSigma: [0.001, 5],
  correlation: [-0.99, 0.99],
  seasonalSigma: [0.001, 5],
};
/** Added to both sides of each ratio of variances, so that a spread which moves only by rounding cannot steer the fit. */
const QUIET_VARIANCE = 0.005 ** 2;
/** Fifteen futures have 105 spreads, which would outvote them. This gives both kinds about the same say. */
const OUTRIGHT_WEIGHT = 3;
/** A future's log variance may give way to the spreads by about this much, 13% of its volatility, and hardly more. */
const OUTRIGHT_SLACK = 0.25;
/** A winter-summer factor shows only on a curve that spans both seasons. */
const MONTHS_FOR_A_SEASON = 9;

/** How many products a usual trade date has, and how many months they reach. */
export function breadthOf(futures: PooledFutures): { products: number; months: number } {
  const { squares, years } = observed(futures);
  const span = futures.byFront.reduce((sum, { waits }) => sum + waits.reduce((a, b) => a + b, 0), 0) * ONE_DAY;
  let [products, months] = [0, 0];
  futures.series.forEach(({ near, far }, at) => {
    if (far !== undefined || squares[at] <= STILL_VARIANCE * years[at]) return;
    products += years[at] / span;
    months += (futures.legs[near].months * years[at]) / span;
  });
  return { products: Math.round(products), months: Math.round(months) };
}

/** First guesses for the factors that such a curve can tell apart. */
export function supportedFactors({ products, months }: ReturnType<typeof breadthOf>): Pick<JointParameters, Name> {
  if (products < 2) return { longSigma: 0.3 };
  const short = { shortK: 2, shortSigma: 0.5 };
  if (products < 3) return short;
  const two = { ...short, longSigma: 0.2, correlation: 0.3 };
  return products < 4 || months < MONTHS_FOR_A_SEASON ? two : { ...two, seasonalSigma: 0.05 };
}

/**
 * The realised volatility of the farthest futures. The long factor moves them in full, so it can be no wilder. Without
 * this bound a fit can pair a huge long σ with a huge short one at a correlation near −1. They cancel over the months that
 * were read, and explode beyond them.
 */
export function farVolatility(futures: PooledFutures): number {
  const { legs, series } = futures;
  const { squares, years } = observed(futures);
  const outrights = [...series.keys()]
    .filter((at) => series[at].far === undefined && squares[at] > STILL_VARIANCE * years[at])
    .sort((a, b) => legs[series[b].near].ahead - legs[series[a].near].ahead);
  const longest = Math.max(...outrights.map((at) => years[at]));
  let [sum, seen] = [0, 0];
  // A far product may be quoted on few days, so nearer ones join it until they cover half the history.
  for (const at of outrights) if (seen < longest / 2) [sum, seen] = [sum + squares[at], seen + years[at]];
  return Math.sqrt(sum / seen);
}

/** Least squares on the logarithms of the variances, from `guess`, whose fast factor is taken as it is. */
export function fitFutures(futures: PooledFutures, guess: JointParameters): JointParameters {
  const { series } = futures;
  const { squares, years } = observed(futures);
  const used = [...series.keys()].filter((at) => squares[at] > STILL_VARIANCE * years[at]);
  const longest = Math.max(...years);
  const names = (Object.keys(SLOW_RANGES) as Name[]).filter((name) => guess[name] !== undefined);
  const parametersAt = (values: number[]): JointParameters => ({
    ...guess,
    ...Object.fromEntries(names.map((name, at) => [name, name === 'correlation' ? values[at] : Math.exp(values[at])])),
  });
  const expectedSquares = squaresExpectedOn(futures);
  const residualsAt = (values: number[]): Float64Array => {
    const expected = expectedSquares(modelOf(parametersAt(values)));
    return new Float64Array(used.length).map((_, row) => {
      const at = used[row];
      const quiet = QUIET_VARIANCE * years[at];
      const miss = Math.log((expected[at] + quiet) / (squares[at] + quiet));
      const emphasis = series[at].far === undefined ? OUTRIGHT_WEIGHT * (1 + (miss / OUTRIGHT_SLACK) ** 4) : 1;
      return Math.sqrt(years[at] / longest) * emphasis * miss;
    });
  };
  const unknowns = names.map((name) => {
    const [least, most] = SLOW_RANGES[name];
    const bounded = name === 'longSigma' && guess.shortSigma !== undefined;
    const unknown = {
      start: guess[name] ?? 0,
      least,
      most: bounded ? Math.min(most, farVolatility(futures) || most) : most,
    };
    return name === 'correlation' ? unknown : logUnknown(unknown);
  });
  return parametersAt(leastSquares(residualsAt, unknowns).values);
}
