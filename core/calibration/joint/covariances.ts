import { dayOf } from '../../case/days';
import type { Model } from '../../case/schema';
import { weightOn } from '../../models/loading';

/** A common year's months, as lists of days. */
const YEAR = Array.from({ length: 12 }, (_, month) =>
  Array.from({ length: dayOf(2001, month + 2, 1) - dayOf(2001, month + 1, 1) }, (__, at) =>
    dayOf(2001, month + 1, at + 1),
  ),
);
export const MONTH_DAYS = YEAR.map((days) => days.length);
const WINTER_SUMMER = YEAR.map(
  (days) => days.reduce((sum, day) => sum + weightOn('winter-summer', day), 0) / days.length,
);
const EVEN = YEAR.map(() => 1);

/** All that the variances of log prices depend on. */
export interface Covariances {
  /** Each factor's speed, and its mean weight in each calendar month. */
  factors: { k: number; weights: number[] }[];
  /** The drivers' covariances a year that are not 0. That of two different factors is listed once, doubled. */
  terms: { first: number; second: number; covariance: number }[];
}

export function covariancesOf({ factors, correlations }: Model): Covariances {
  const terms = factors.flatMap((factor, first) => [
    {
      first,
      second: first,
      covariance: factor.sigma ** 2 + (factor.type === 'gaussian' ? 0 : factor.theta ** 2 * factor.nu),
    },
    ...factors.slice(0, first).map(({ sigma }, second) => ({
      first,
      second,
      covariance: 2 * (correlations?.[first][second] ?? 0) * factor.sigma * sigma,
    })),
  ]);
  return {
    factors: factors.map(({ loading, ...factor }) => ({
      k: factor.type === 'vg' ? 0 : factor.k,
      weights: loading === 'winter-summer' ? WINTER_SUMMER : (loading?.months ?? EVEN),
    })),
    terms: terms.filter(({ covariance }) => covariance !== 0),
  };
}
