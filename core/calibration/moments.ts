/**
 * The generalised method of moments on the autoregression x′ = e^(−kΔ) x + ε, with each step's own length Δ.
 * The nth cumulant of ε is κₙ aₙ(Δ), where aₙ = (1 − e^(−nkΔ)) / (nk) and κₙ is the driver's over one year. So:
 *
 *   Σ ε x = 0        Σ ε² = κ₂ Σ a₂        Σ ε³ = κ₃ Σ a₃        Σ ε⁴ = κ₄ Σ a₄ + 3 κ₂² Σ a₂²
 *
 * There are as many conditions as parameters, so no weighting matrix is needed. The mean of ε says nothing of θ, since
 * the trend has absorbed it.
 */
import { decayedTime } from '../models/factor-law';
import type { Sampling } from './sampling';
import type { Family, Parameters } from './types';

/** Past these the data say only "none" or "at once". */
export const REVERSION_RANGE = { least: 1e-3, most: 2000 };
/** Keeps σ above 0 when the skew is more than a VG law can have. */
export const MOST_DRIFT_SHARE = 0.99;
const LEAST_NU = 1e-6;
const BISECTIONS = 50;

/** The root of a rising function, or the end of the range that is nearer to it. */
function rootOf(rising: (x: number) => number, low: number, high: number): number {
  if (rising(low) >= 0) return low;
  if (rising(high) <= 0) return high;
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (rising(middle) > 0) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

function reversionOf(x: Float64Array, { gaps, gapOf }: Sampling): number {
  const squares = new Float64Array(gaps.length);
  const products = new Float64Array(gaps.length);
  for (let step = 0; step < gapOf.length; step++) {
    squares[gapOf[step]] += x[step] * x[step];
    products[gapOf[step]] += x[step] * x[step + 1];
  }
  const condition = (k: number): number =>
    gaps.reduce(
      (sum, { years, used }, at) => (used ? sum + products[at] - Math.exp(-k * years) * squares[at] : sum),
      0,
    );
  return rootOf(condition, REVERSION_RANGE.least, REVERSION_RANGE.most);
}

export interface Autoregression {
  k: number;
  /** ε for each step, less its mean; NaN for a step that is left out. */
  residuals: Float64Array;
}

export function autoregress(x: Float64Array, sampling: Sampling): Autoregression {
  const { gaps, gapOf } = sampling;
  const k = reversionOf(x, sampling);
  const decays = gaps.map(({ years, used }) => (used ? Math.exp(-k * years) : NaN));
  const exposures = gaps.map(({ years }) => decayedTime(k, years));
  const residuals = new Float64Array(gapOf.length);
  let total = 0;
  let totalExposure = 0;
  for (let step = 0; step < gapOf.length; step++) {
    residuals[step] = x[step + 1] - decays[gapOf[step]] * x[step];
    if (Number.isNaN(residuals[step])) continue;
    total += residuals[step];
    totalExposure += exposures[gapOf[step]];
  }
  for (let step = 0; step < gapOf.length; step++) residuals[step] -= (total / totalExposure) * exposures[gapOf[step]];
  return { k, residuals };
}

export interface DriverCumulants {
  second: number;
  third: number;
  fourth: number;
  /** The standard error that `fourth` would have if the driver were Gaussian. */
  fourthNoise: number;
}

export function driverCumulants({ k, residuals }: Autoregression, { gaps, gapOf }: Sampling): DriverCumulants {
  const counts = new Int32Array(gaps.length);
  let squares = 0;
  let cubes = 0;
  let fourths = 0;
  for (let step = 0; step < residuals.length; step++) {
    const residual = residuals[step];
    if (Number.isNaN(residual)) continue;
    const square = residual * residual;
    counts[gapOf[step]]++;
    squares += square;
    cubes += square * residual;
    fourths += square * square;
  }
  const total = (order: number, power = 1): number =>
    gaps.reduce((sum, { years }, at) => sum + counts[at] * decayedTime(order * k, years) ** power, 0);
  const second = squares / total(2);
  // Var(ε⁴ − b ε²) for normal ε, summed over the steps; b ε² is what estimating κ₂ takes out.
  const ratio = total(2, 2) / total(2);
  const noise = 96 * total(2, 4) - 144 * ratio * total(2, 3) + 72 * ratio ** 2 * total(2, 2);
  return {
    second,
    third: cubes / total(3),
    fourth: (fourths - 3 * second ** 2 * total(2, 2)) / total(4),
    fourthNoise: (second ** 2 * Math.sqrt(noise)) / total(4),
  };
}

/**
 * With s = θ²ν / κ₂, the share of the variance that the skew brings, a VG driver has
 * κ₂ = σ² + θ²ν, κ₃ = θν κ₂ (3 − s) and κ₄ = 3ν κ₂² (1 + 2s − s²). So κ₃² / (κ₂ κ₄) depends on s alone, and rises with it.
 */
export function matchCumulants(k: number, { second, third, fourth }: DriverCumulants, family: Family): Parameters {
  if (family === 'gaussian') return { k, theta: 0, nu: 0, sigma: Math.sqrt(second) };
  const tails = (s: number): number => 3 * (1 + 2 * s - s * s);
  const ratio = family === 'symmetric' || fourth <= 0 ? 0 : third ** 2 / (second * fourth);
  const share = rootOf((s) => (s * (3 - s) ** 2) / tails(s) - ratio, 0, MOST_DRIFT_SHARE);
  const nu = Math.max(LEAST_NU, fourth / (second ** 2 * tails(share)));
  const theta = share === 0 ? 0 : Math.sign(third) * Math.sqrt((share * second) / nu);
  return { k, theta, nu, sigma: Math.sqrt((1 - share) * second) };
}
