import type { Day } from '../../case/days';
import { invertLaw, type DistributionFunction } from '../../math/fourier-law';
import type { Moments } from '../../math/statistics';
import { drift, jointLaw, jointMoments } from '../../models/joint-law';
import type { SpotModel } from '../../models/spot-model';
import type { Setting } from '../setting';

/** The law of the factors' sum on a day. The spot price is the forward price times exp(drift + sum). */
export interface SumLaw extends DistributionFunction {
  drift: number;
  moments: Moments;
  certain: boolean;
}

/** The law of Σ weight × factor after `years`. */
export function weightedLaw(model: SpotModel, weights: number[], years: number, mostPoints: number): SumLaw {
  const moments = jointMoments(model, weights, years);
  const certain = moments.variance < 1e-18;
  const distribution: DistributionFunction = certain
    ? { chanceBelow: (x) => Number(x >= moments.mean), quantile: () => moments.mean }
    : invertLaw(jointLaw(model, weights, years), mostPoints);
  return { ...distribution, drift: drift(model, weights, years), moments, certain };
}

export function sumLaw(
  { model, discounting }: Pick<Setting, 'model' | 'discounting'>,
  day: Day,
  mostPoints: number,
): SumLaw {
  return weightedLaw(model, model.loadings(day), discounting.yearsTo(day), mostPoints);
}
