import type { VarianceGammaLaw } from './factor-law';

/** A shock older than this many time constants has decayed below double precision. */
const MEMORY = 37;

/** An OU-VG step as equal substeps. Each is, on each side, one gamma draw and a Poisson number of exponential jumps. */
export interface SplitStep {
  substeps: number;
  /** k Δt of one substep. */
  reversion: number;
  /** Δt / ν. */
  shape: number;
  /** k Δt² / (2ν). */
  jumpMean: number;
}

/**
 * Splitting is exact, and m substeps have only 1/m of the jumps in all. Unless `substeps` is given, it balances the
 * gamma draws against the jumps.
 */
export function splitStep({ k, nu }: VarianceGammaLaw, years: number, substeps?: number): SplitStep {
  const remembered = Math.min(years, MEMORY / k);
  const count = substeps ?? Math.max(1, Math.round(remembered * Math.sqrt(k / (2 * nu))));
  const length = remembered / count;
  return { substeps: count, reversion: k * length, shape: length / nu, jumpMean: (k * length * length) / (2 * nu) };
}
