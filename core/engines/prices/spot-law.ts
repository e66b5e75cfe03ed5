import type { Day } from '../../case/days';
import { invertLaw, type DistributionFunction } from '../../math/fourier-law';
import type { Moments } from '../../math/statistics';
import { drift, jointLaw, jointMoments } from '../../models/joint-law';
import type { Setting } from '../setting';

/** The law of the factors' sum on a day. The spot price is the forward price times exp(drift + sum). */
export interface SumLaw extends DistributionFunction {
  drift: number;
  moments: Moments;
  certain: boolean;
}

export function sumLaw(
  { model, discounting }: Pick<Setting, 'model' | 'discounting'>,
  day: Day,
  mostPoints: number,
): SumLaw {
  const years = discounting.yearsTo(day);
  const loadings = model.loadings(day);
  const moments = jointMoments(model, loadings, years);
  const certain = moments.variance < 1e-18;
  const distribution: DistributionFunction = certain
    ? { chanceBelow: (x) => Number(x >= moments.mean), quantile: () => moments.mean }
    : invertLaw(jointLaw(model, loadings, years), mostPoints);
  return { ...distribution, drift: drift(model, loadings, years), moments, certain };
}
