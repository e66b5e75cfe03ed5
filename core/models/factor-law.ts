import type { Complex } from '../math/complex';

/** The law of a factor X that starts at 0 and follows dX = −k X dt + dZ. Times are in years. */
interface CommonLaw {
  k: number;
  /** ϱ(u, t) = ln E[exp(u X(t))]. */
  cumulantFunction(u: Complex, years: number): Complex;
  /** The nth cumulant of X(t). */
  cumulant(order: number, years: number): number;
  /** The scales b₊ and b₋ of the driver's jumps: ϱ is finite for −1/b₋ < u < 1/b₊. Both are 0 without jumps. */
  upScale: number;
  downScale: number;
}

export interface GaussianLaw extends CommonLaw {
  driver: 'brownian';
  sigma: number;
}

export interface VarianceGammaLaw extends CommonLaw {
  driver: 'variance-gamma';
  nu: number;
}

export type FactorLaw = GaussianLaw | VarianceGammaLaw;

/** ∫₀ᵗ exp(−rate s) ds, exact down to a rate of 0. */
export function decayedTime(rate: number, years: number): number {
  return rate * years < 1e-12 ? years : -Math.expm1(-rate * years) / rate;
}
