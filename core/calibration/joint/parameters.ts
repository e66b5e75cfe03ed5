import type { Factor, Model } from '../../case/schema';
import { factorOf, type Parameters } from '../types';

/** The Gaussian factors' parameters. Those of a factor that the futures do not support are absent. */
export interface SlowParameters {
  shortK?: number;
  shortSigma?: number;
  longSigma?: number;
  /** Between the short and the long factor. */
  correlation?: number;
  seasonalSigma?: number;
}

/** The fast factor's. Its weights are absent unless the spikes differ by season; their squares average 1 over a year. */
export interface FastParameters extends Parameters {
  winterWeight?: number;
  summerWeight?: number;
}

export type JointParameters = FastParameters & SlowParameters;
export type JointParameterName = keyof JointParameters;

export const PARAMETER_LABELS: Record<JointParameterName, string> = {
  k: 'Fast k',
  sigma: 'Fast σ',
  theta: 'Fast θ',
  nu: 'Fast ν',
  winterWeight: 'Winter spike size',
  summerWeight: 'Summer spike size',
  shortK: 'Short k',
  shortSigma: 'Short σ',
  longSigma: 'Long σ',
  correlation: 'Correlation',
  seasonalSigma: 'Winter-summer σ',
};

/** November to March, the withdrawal season; from January. */
export const IS_WINTER = Array.from({ length: 12 }, (_, month) => month < 3 || month > 9);

/** The fast factor first, then the short, the long and the winter-summer one. */
export function modelOf(parameters: JointParameters): Model {
  const { winterWeight, summerWeight = 1, shortK = 0, shortSigma, longSigma, correlation, seasonalSigma } = parameters;
  const factors: Factor[] = [factorOf(parameters)];
  if (winterWeight !== undefined)
    factors[0].loading = { months: IS_WINTER.map((winter) => (winter ? winterWeight : summerWeight)) };
  if (shortSigma !== undefined) factors.push({ type: 'gaussian', k: shortK, sigma: shortSigma });
  if (longSigma !== undefined) factors.push({ type: 'gaussian', k: 0, sigma: longSigma });
  if (seasonalSigma !== undefined)
    factors.push({ type: 'gaussian', k: 0, sigma: seasonalSigma, loading: 'winter-summer' });
  if (correlation === undefined) return { factors };
  const between = (row: number, column: number): number => (row === column ? 1 : row * column === 2 ? correlation : 0);
  return { factors, correlations: factors.map((_, row) => factors.map((__, column) => between(row, column))) };
}
