import { expect } from 'vitest';
import { mean, standardErrorOf } from '../../core/math/statistics';

/** A sound estimate lies this many standard errors from the truth once in about 16,000 tries. */
export const ERRORS = 4;

export function expectWithin(actual: number, wanted: number, tolerance: number, label = '') {
  expect(Math.abs(actual - wanted), `${label} ${actual} against ${wanted}`).toBeLessThanOrEqual(tolerance);
}

export function expectRelative(actual: number, wanted: number, share: number, label = '') {
  expectWithin(actual, wanted, share * Math.abs(wanted), label);
}

export function expectMean(samples: Float64Array, wanted: number, label = '') {
  expectWithin(mean(samples), wanted, ERRORS * standardErrorOf(samples), label);
}

/** The share of samples that meet a condition, against its chance, within the binomial error. */
export function expectShare(samples: Float64Array, meets: (sample: number) => boolean, chance: number, label = '') {
  const share = samples.filter(meets).length / samples.length;
  expectWithin(share, chance, ERRORS * Math.sqrt((chance * (1 - chance)) / samples.length), label);
}

/** Simpson's rule. */
export function integrate(f: (x: number) => number, from: number, to: number, pieces = 2000) {
  const step = (to - from) / pieces;
  let sum = f(from) + f(to);
  for (let index = 1; index < pieces; index++) sum += f(from + index * step) * (index % 2 ? 4 : 2);
  return (sum * step) / 3;
}

export function normalChance(x: number) {
  return 0.5 + integrate((t) => Math.exp((-t * t) / 2), 0, x) / Math.sqrt(2 * Math.PI);
}
