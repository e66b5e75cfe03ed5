import { toDay } from '../case/days';
import type { SpotPrice } from '../market/prices';
import { autoregress, driverCumulants, matchCumulants, type Autoregression } from './moments';
import { deviationsOf, samplingOf, type Sampling } from './sampling';
import type { Family, Parameters } from './types';

export const FEWEST_PRICES = 60;
/** Standard errors by which the kurtosis must pass the normal law's. Short of that, θ and ν would be fitted to noise. */
export const HEAVY_TAIL_EVIDENCE = 3;

export interface Fit {
  rows: SpotPrice[];
  sampling: Sampling;
  /** Log prices less trend and season. */
  deviations: Float64Array;
  regression: Autoregression;
  family: Family;
  parameters: Parameters;
}

/** The parameters that the residuals call for: Gaussian ones if their tails are not heavy. */
export function parametersOf(
  regression: Autoregression,
  sampling: Sampling,
  family: Family,
): Pick<Fit, 'family' | 'parameters'> {
  const cumulants = driverCumulants(regression, sampling);
  const shown = cumulants.fourth > HEAVY_TAIL_EVIDENCE * cumulants.fourthNoise ? family : 'gaussian';
  return { family: shown, parameters: matchCumulants(regression.k, cumulants, shown) };
}

/** `rows` are in date order, with positive prices, and at least `FEWEST_PRICES` of them. */
export function fitHistory(rows: SpotPrice[], family: Family): Fit {
  const sampling = samplingOf(rows.map(({ date }) => toDay(date)));
  const deviations = deviationsOf(
    Float64Array.from(rows, ({ price }) => Math.log(price)),
    sampling,
  );
  const regression = autoregress(deviations, sampling);
  return { rows, sampling, deviations, regression, ...parametersOf(regression, sampling, family) };
}
