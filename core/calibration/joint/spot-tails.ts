/** The fast factor's θ and ν, from the third and fourth moments of the spot's moves. The Gaussian factors add to neither. */
import type { Day } from '../../case/days';
import { clamp } from '../../math/interpolation';
import { decayedTime } from '../../models/factor-law';
import { varianceGammaLaw } from '../../models/variance-gamma';
import { matchCumulants, type DriverCumulants } from '../moments';
import { LONGEST_GAP_DAYS } from '../sampling';
import type { Family } from '../types';
import { ONE_DAY, type Weigh } from './blocks';
import { IS_WINTER, modelOf, type JointParameters } from './parameters';
import { moveVariances, SPANS, type SpotMoves } from './spot-moves';

/** At 0.5 the price's variance is infinite, and at 1 its mean. Short of that, simulated values still settle. */
export const LARGEST_JUMP_SCALE = 0.4;
/** In years. A factor with next to no variance would otherwise put all of it into a jump a century. */
const LARGEST_NU = 2;
const TRADING_DAYS_A_YEAR = 252;
const WIDEST_PEAK = 4;

/** The nth cumulant of Σ cᵢ X(dayᵢ) for a unit cumulant of the driver: each stretch of time reaches every later day. */
function filterCumulant(order: number, k: number, days: Day[], coefficients: number[]): number {
  let [sum, reach] = [0, 0];
  for (let at = days.length - 1; at > 0; at--) {
    const years = (days[at] - days[at - 1]) * ONE_DAY;
    reach += coefficients[at];
    sum += reach ** order * decayedTime(order * k, years);
    reach *= Math.exp(-k * years);
  }
  return sum + (reach + coefficients[0]) ** order / (order * k);
}

/**
 * The fourth cumulant comes from the daily moves. A spike's rise and fall cancel in their third moment, so that comes
 * from how far each price stands above its neighbours about 1/k away.
 */
export function spikeCumulants(spot: SpotMoves, weigh: Weigh, fitted: JointParameters): DriverCumulants {
  const { k, sigma, winterWeight = 1, summerWeight = 1 } = fitted;
  const { days, months, logPrices: x } = spot;
  const variances = moveVariances(modelOf(fitted));
  const lag = clamp(Math.round(TRADING_DAYS_A_YEAR / k), 1, WIDEST_PEAK);
  let [cubes, cubesPerUnit, fourths, fourthsPerUnit, noise] = [0, 0, 0, 0, 0];
  for (let at = 1; at < days.length; at++) {
    if (days[at] - days[at - 1] > LONGEST_GAP_DAYS) continue;
    const [weight, size] = [weigh(months[at]), IS_WINTER[months[at] % 12] ? winterWeight : summerWeight];
    const variance = variances[months[at] % 12][days[at] - days[at - 1]];
    const square = (x[at] - x[at - 1]) ** 2;
    // Hermite's polynomial, whose mean is the fourth cumulant even if the variance is slightly off.
    fourths += weight * (square ** 2 - 6 * variance * square + 3 * variance ** 2);
    fourthsPerUnit += weight * filterCumulant(4, k, [days[at - 1], days[at]], [-size, size]);
    noise += 24 * weight * variance ** 4;
    const around = [days[at - lag], days[at], days[at + lag]];
    if (!(around[2] - around[0] < SPANS)) continue;
    cubes += weight * (x[at] - (x[at - lag] + x[at + lag]) / 2) ** 3;
    cubesPerUnit += weight * filterCumulant(3, k, around, [-size / 2, size, -size / 2]);
  }
  return {
    second: sigma ** 2,
    third: cubesPerUnit > 0 ? cubes / cubesPerUnit : 0,
    fourth: fourths / fourthsPerUnit,
    fourthNoise: Math.sqrt(noise) / fourthsPerUnit,
  };
}

/** The larger of the two gamma scales, in the season of the larger spikes. */
export function jumpScale({ k, theta, nu, sigma, winterWeight = 1, summerWeight = 1 }: JointParameters): number {
  if (nu === 0) return 0;
  const { upScale, downScale } = varianceGammaLaw(k, theta, nu, sigma);
  return Math.max(winterWeight, summerWeight) * Math.max(upScale, downScale);
}

/** Gives the fast factor its tails. Jumps that are too large become smaller and more frequent, at the same variance. */
export function withTails(fitted: JointParameters, cumulants: DriverCumulants, family: Family): JointParameters {
  const matched = { ...fitted, ...matchCumulants(fitted.k, cumulants, family) };
  const excess = Math.max(1, jumpScale(matched) / LARGEST_JUMP_SCALE, Math.sqrt(matched.nu / LARGEST_NU));
  return { ...matched, theta: matched.theta * excess, nu: matched.nu / excess ** 2 };
}
