import FFT from 'fft.js';
import { complex, subtract, type Complex } from './complex';
import { clamp, countUpTo } from './interpolation';

/** A law known by its cumulant function ln E[exp(u X)], which is finite for real u between the two bounds. */
export interface CumulantLaw {
  cumulant(u: Complex): Complex;
  lowestArgument: number;
  highestArgument: number;
  standardDeviation: number;
}

/** Masses at `first`, `first + spacing`, …. Beside a spike some are slightly negative, which keeps the moments exact. */
export interface LatticeLaw {
  first: number;
  spacing: number;
  masses: Float64Array;
}

/** Chernoff's bound: a point beyond which, on the given side, lies less than `chance`. */
export function tailBound(law: CumulantLaw, side: 1 | -1, chance: number): number {
  const edge = side > 0 ? law.highestArgument : -law.lowestArgument;
  let argument = Math.min(0.98 * edge, 12 / law.standardDeviation);
  let best = Infinity;
  for (let trial = 0; trial < 12; trial++, argument *= 0.75) {
    best = Math.min(best, (law.cumulant(complex(side * argument)).re - Math.log(chance)) / argument);
  }
  return side * best;
}

/** The law with each outcome x weighted by exp(x). Its tail says how far out the mean of exp(X) comes from. */
export function priceWeighted(law: CumulantLaw): CumulantLaw {
  const total = law.cumulant(complex(1));
  return {
    ...law,
    cumulant: (u) => subtract(law.cumulant(complex(u.re + 1, u.im)), total),
    lowestArgument: law.lowestArgument - 1,
    highestArgument: law.highestArgument - 1,
  };
}

/** Below this the characteristic function is lost in rounding. */
const LOG_NEGLIGIBLE = -37;

/**
 * Inverts the characteristic function onto a lattice that covers `low` to `high` and has a point at 0, where a short
 * variance gamma step is nearly a point mass. Its characteristic function then hardly decays, so a filter of order 8
 * closes it off: that blurs the law over a few lattice points and changes none of its first seven moments.
 */
export function latticeLaw(
  law: CumulantLaw,
  low: number,
  high: number,
  wantedSpacing: number,
  mostPoints: number,
): LatticeLaw {
  const margin = 24;
  const size = clamp(2 ** Math.ceil(Math.log2((high - low) / wantedSpacing + 2 * margin)), 128, mostPoints);
  const spacing = (high - low) / (size - 2 * margin);
  const first = (Math.floor(low / spacing) - margin) * spacing;
  const spectrum = new Float64Array(2 * size);
  spectrum[0] = 1;
  for (let index = 1; index < size / 2; index++) {
    const frequency = (2 * Math.PI * index) / (size * spacing);
    const exponent = law.cumulant(complex(0, frequency));
    const logSize = exponent.re + LOG_NEGLIGIBLE * ((2 * index) / size) ** 8;
    if (logSize < LOG_NEGLIGIBLE) break;
    // Twice the positive frequencies stands for both signs, since only the real part is kept.
    spectrum[2 * index] = 2 * Math.exp(logSize) * Math.cos(exponent.im - frequency * first);
    spectrum[2 * index + 1] = 2 * Math.exp(logSize) * Math.sin(exponent.im - frequency * first);
  }
  const transformed = new Float64Array(2 * size);
  new FFT(size).transform(transformed, spectrum);
  const masses = new Float64Array(size);
  for (let index = 0; index < size; index++) masses[index] = transformed[2 * index] / size;
  return { first, spacing, masses };
}

export interface DistributionFunction {
  chanceBelow(x: number): number;
  quantile(probability: number): number;
}

/** The distribution function, to within a lattice spacing at a spike and far better elsewhere. */
export function invertLaw(law: CumulantLaw, mostPoints: number): DistributionFunction {
  const [low, high] = [tailBound(law, -1, 1e-10), tailBound(law, 1, 1e-10)];
  const wantedSpacing = Math.min(2e-4, law.standardDeviation / 100);
  const { first, spacing, masses } = latticeLaw(law, low, high, wantedSpacing, mostPoints);
  // Entry i is the chance below the midpoint between lattice points i − 1 and i.
  const cumulative = new Float64Array(masses.length + 1);
  for (let index = 0; index < masses.length; index++) cumulative[index + 1] = cumulative[index] + masses[index];
  // The ripples beside a spike are sorted away, which leaves the rest as it is.
  cumulative.sort();
  const start = first - spacing / 2;
  return {
    chanceBelow(x) {
      const position = clamp((x - start) / spacing, 0, masses.length);
      const index = Math.min(Math.floor(position), masses.length - 1);
      return clamp(cumulative[index] + (position - index) * (cumulative[index + 1] - cumulative[index]), 0, 1);
    },
    quantile(probability) {
      const index = clamp(countUpTo(cumulative, probability) - 1, 0, masses.length - 1);
      const share = (probability - cumulative[index]) / (cumulative[index + 1] - cumulative[index] || 1);
      return start + spacing * (index + clamp(share, 0, 1));
    },
  };
}
