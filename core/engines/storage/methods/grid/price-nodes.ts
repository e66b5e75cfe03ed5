import { priceWeighted, tailBound } from '../../../../math/fourier-law';
import { clamp } from '../../../../math/interpolation';
import { jointLaw, jointMoments } from '../../../../models/joint-law';
import type { SpotModel } from '../../../../models/spot-model';

/** The values of the one factor at which the grid holds the contract's value. */
export interface PriceNodes {
  /** Rising, and one of them is 0. They are measured from `centre`. */
  offsets: number[];
  /** The factor's mean where that runs away from its spread, else 0, where a short VG step leaves most of its mass. */
  centre(years: number): number;
}

/** Under this standard deviation a law is a point mass. */
export const LEAST_SPREAD = 1e-9;
/** Beyond the nodes the value is taken as linear in the price, which it very nearly is. */
const CHANCE_BEYOND = 1e-6;
/** Further out than this in the log price, rounding would swamp the differences between nodes. */
const FURTHEST = 24;

/** A factor with a larger standard deviation gets twice the nodes. */
const WIDE_SPREAD = 1;

/** Evenly spaced in asinh(x / scale): close around the peak, where the policy switches, and wide in the tails. */
export function priceNodes(model: SpotModel, years: number, given?: number): PriceNodes {
  const [factor] = model.factors;
  const { mean, variance } = jointMoments(model, [1], years);
  const spread = Math.sqrt(variance);
  const drifts = Math.abs(mean) > spread;
  const centre = (time: number): number => (drifts ? factor.cumulant(1, time) : 0);
  const law = jointLaw(model, [1], years);
  // The upper tail matters in proportion to the price.
  const bound = (side: 1 | -1): number =>
    side * (tailBound(side > 0 ? priceWeighted(law) : law, side, CHANCE_BEYOND) - centre(years));
  const reach = (side: 1 | -1): number =>
    spread < LEAST_SPREAD ? 1e-6 : clamp(bound(side), Math.min(2 * spread, 1), FURTHEST);

  const peaked = factor.driver === 'variance-gamma';
  const count = given ?? (peaked ? 96 : 64) * (spread > WIDE_SPREAD ? 2 : 1);
  const scale = clamp(spread, 1e-6, 2) * (peaked ? 0.4 : 1);
  const [below, above] = [Math.asinh(reach(-1) / scale), Math.asinh(reach(1) / scale)];
  const step = (below + above) / (count - 1);
  const zero = clamp(Math.round(below / step), 2, count - 3);
  return { centre, offsets: Array.from({ length: count }, (_, node) => scale * Math.sinh((node - zero) * step)) };
}
