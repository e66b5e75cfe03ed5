/** The fast factor's speed and size, from the spot's variogram less what the Gaussian factors explain. */
import { leastSquares } from '../../math/least-squares';
import { mean, standardErrorOf } from '../../math/statistics';
import { totals } from './futures-variance';
import { IS_WINTER, modelOf, type JointParameters } from './parameters';
import { LAGS, moveVariances, sumByLag, type SpotMoves, type SpotSums } from './spot-moves';

/** Daily prices cannot show a spike that fades in under a day. */
export const FAST_RANGES = { k: [12, 365], sigma: [0.01, 30] };
/** Standard errors by which winter and summer must differ. */
const SEASON_EVIDENCE = 2.5;
const FEWEST_MONTHS_A_SEASON = 8;
const WINTER_SHARE = IS_WINTER.filter(Boolean).length / 12;

/** Welch's test on each month's log mean square daily move. Taking logs keeps one spike from deciding it. */
export function differsBySeason({ blocks }: SpotMoves): boolean {
  const [winter, summer] = [true, false].map((season) =>
    [...blocks]
      .filter(([month, { squares }]) => IS_WINTER[month % 12] === season && squares[0] > 0)
      .map(([, { squares, counts }]) => Math.log(squares[0] / sumByLag(counts)[0])),
  );
  if (Math.min(winter.length, summer.length) < FEWEST_MONTHS_A_SEASON) return false;
  return (
    Math.abs(mean(winter) - mean(summer)) >
    SEASON_EVIDENCE * Math.hypot(standardErrorOf(winter), standardErrorOf(summer))
  );
}

/** Fits a Gaussian fast factor, with a size for each season if `guess` has weights. Its other factors are taken as they are. */
export function fitSpot(byMonth: SpotSums[], guess: JointParameters): JointParameters {
  const { winterWeight, summerWeight = 1 } = guess;
  const seasonal = winterWeight !== undefined;
  const groups = (seasonal ? [true, false] : [undefined]).map((winter) => {
    const months = [...IS_WINTER.keys()].filter((month) => IS_WINTER[month] === (winter ?? IS_WINTER[month]));
    const total = (each: (month: number) => ArrayLike<number>): Float64Array => totals(months.map(each), LAGS);
    const counts = total((month) => sumByLag(byMonth[month].counts));
    // Moves over h days overlap, so h of them tell about as much as one.
    const weights = counts.map((count, lag) => Math.sqrt(count / (lag + 1)));
    return { total, weights, squares: total((month) => byMonth[month].squares) };
  });
  const parametersAt = (values: number[]): JointParameters => {
    const [k, winter, summer = winter] = values.map(Math.exp);
    const sigma = Math.sqrt(WINTER_SHARE * winter ** 2 + (1 - WINTER_SHARE) * summer ** 2);
    return {
      ...guess,
      k,
      sigma,
      theta: 0,
      nu: 0,
      ...(seasonal && { winterWeight: winter / sigma, summerWeight: summer / sigma }),
    };
  };
  const residualsAt = (values: number[]): Float64Array => {
    const variances = moveVariances(modelOf(parametersAt(values)));
    const residuals = new Float64Array(groups.length * LAGS);
    groups.forEach(({ total, weights, squares }, group) => {
      const expected = total((month) => sumByLag(byMonth[month].counts, variances[month]));
      squares.forEach((square, lag) => {
        if (square > 0) residuals[group * LAGS + lag] = weights[lag] * Math.log(expected[lag] / square);
      });
    });
    return residuals;
  };
  const sizes = seasonal ? [winterWeight, summerWeight] : [1];
  const unknowns = [
    [guess.k, ...FAST_RANGES.k],
    ...sizes.map((size) => [size * guess.sigma, ...FAST_RANGES.sigma]),
  ].map((values) => {
    const [start, least, most] = values.map(Math.log);
    return { start, least, most };
  });
  return parametersAt(leastSquares(residualsAt, unknowns).values);
}
