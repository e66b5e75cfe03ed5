/** The fast factor's speed and size, from the spot's variogram less what the Gaussian factors explain. */
import { leastSquares, logUnknown } from '../../math/least-squares';
import { mean, standardErrorOf } from '../../math/statistics';
import { totals } from './blocks';
import { frontExcess, frontSpreadOvershoot } from './front-future';
import type { PooledFutures } from './futures-moves';
import { IS_WINTER, modelOf, type JointParameters } from './parameters';
import { LAGS, moveVariances, SPANS, sumByLag, type SpotMoves, type SpotSums } from './spot-moves';

/** Daily prices cannot show a spike that fades in under a day. */
export const FAST_RANGES = { k: { start: 100, least: 12, most: 365 }, sigma: { start: 1, least: 0.01, most: 30 } };
/** Standard errors by which winter and summer must differ. */
const SEASON_EVIDENCE = 2;
const FEWEST_MONTHS_A_SEASON = 8;
const MONTHS = [...IS_WINTER.keys()];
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

/** Fits a Gaussian fast factor, with a size for each season if `given` has weights. Its other factors stay as they are. */
export function fitSpot(byMonth: SpotSums[], futures: PooledFutures, given: JointParameters): JointParameters {
  const seasonal = given.winterWeight !== undefined;
  const slowVariances = moveVariances(modelOf({ ...given, theta: 0, sigma: 0 }));
  const seasons = seasonal
    ? [true, false].map((winter) => MONTHS.filter((month) => IS_WINTER[month] === winter))
    : [MONTHS];
  const groups = seasons.map((months) => {
    const byLag = (variances?: Float64Array[]): Float64Array =>
      totals(
        months.map((month) => sumByLag(byMonth[month].counts, variances?.[month])),
        LAGS,
      );
    const excess = frontExcess(futures, modelOf(given), months);
    const scales = byLag(moveVariances(modelOf(given)));
    return {
      month: months[0],
      counts: totals(
        months.map((month) => byMonth[month].counts),
        SPANS * LAGS,
      ),
      squares: totals(
        months.map((month) => byMonth[month].squares),
        LAGS,
      ),
      explained: byLag(slowVariances).map((squares) => excess * squares),
      // A miss is relative to the last round's variogram. Long moves count less: they overlap, and hold more of the season's drift.
      weights: byLag().map((count, lag) => (count > 0 ? Math.sqrt(count) / (lag + 1) / scales[lag] : 0)),
    };
  });
  const fastAt = (values: number[]): JointParameters => {
    const [k, winter, summer = winter] = values.map(Math.exp);
    const sigma = Math.sqrt(WINTER_SHARE * winter ** 2 + (1 - WINTER_SHARE) * summer ** 2);
    return {
      k,
      theta: 0,
      nu: 0,
      sigma,
      ...(seasonal && { winterWeight: winter / sigma, summerWeight: summer / sigma }),
    };
  };
  const overshoot = frontSpreadOvershoot(futures);
  const residualsAt = (values: number[]): Float64Array => {
    const variances = moveVariances(modelOf(fastAt(values)));
    const residuals = new Float64Array(groups.length * LAGS + 1);
    residuals[groups.length * LAGS] = overshoot(modelOf({ ...given, ...fastAt(values) }));
    // The spikes have one size through a season, so any of its months stands for all.
    groups.forEach(({ month, counts, squares, explained, weights }, group) =>
      sumByLag(counts, variances[month]).forEach((spikes, lag) => {
        residuals[group * LAGS + lag] = weights[lag] * (explained[lag] + spikes - squares[lag]);
      }),
    );
    return residuals;
  };
  // Always from the first guess: a size that was once fitted to nothing has no slope left to climb back on.
  const unknowns = [FAST_RANGES.k, ...seasons.map(() => FAST_RANGES.sigma)].map(logUnknown);
  return { ...given, ...fastAt(leastSquares(residualsAt, unknowns).values) };
}
