import { Matrix, QrDecomposition } from 'ml-matrix';
import type { Day } from '../case/days';
import { DEFAULTS } from '../case/schema';
import { quantileOfSorted } from '../math/statistics';

/** Under about two years, a season cannot be told from the price's own swings. */
export const DAYS_FOR_A_SEASON = 700;
/** Longer than any holiday. A step over a hole in the data would weigh on the moments like a spike. */
export const LONGEST_GAP_DAYS = 10;
const GAPS_IN_A_HOLE = 5;

/** All that a fit needs to know of a history's dates. The bootstrap reuses it for every simulated history. */
export interface Sampling {
  days: Day[];
  /** The distinct lengths of step, in years, and whether steps of each length enter the moments. */
  gaps: { years: number; used: boolean }[];
  /** For the step from observation i to i + 1, its place in `gaps`. */
  gapOf: Int32Array;
  /** Orthonormal columns that span the level, the linear trend and, in a long enough history, the annual wave. */
  basis: Float64Array[];
}

export function samplingOf(days: Day[]): Sampling {
  const steps = days.slice(1).map((day, at) => day - days[at]);
  const usual = quantileOfSorted(Int32Array.from(steps).sort(), 0.5);
  const lengths = [...new Set(steps)];
  const span = days[days.length - 1] - days[0];
  const regressors = days.map((day) => {
    const angle = (2 * Math.PI * day) / 365.25;
    return [1, (day - days[0]) / span, ...(span >= DAYS_FOR_A_SEASON ? [Math.cos(angle), Math.sin(angle)] : [])];
  });
  const orthonormal = new QrDecomposition(new Matrix(regressors)).orthogonalMatrix;
  return {
    days,
    gaps: lengths.map((length) => ({
      years: length / DEFAULTS.daysPerYear,
      used: length <= Math.max(LONGEST_GAP_DAYS, GAPS_IN_A_HOLE * usual),
    })),
    gapOf: Int32Array.from(steps, (step) => lengths.indexOf(step)),
    basis: regressors[0].map((_, column) => Float64Array.from(orthonormal.getColumn(column))),
  };
}

/** The log prices less their least-squares trend and season. */
export function deviationsOf(logPrices: Float64Array, { basis }: Sampling): Float64Array {
  const deviations = logPrices.slice();
  for (const column of basis) {
    let weight = 0;
    for (let at = 0; at < column.length; at++) weight += column[at] * deviations[at];
    for (let at = 0; at < column.length; at++) deviations[at] -= weight * column[at];
  }
  return deviations;
}
