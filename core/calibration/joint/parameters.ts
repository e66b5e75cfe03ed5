import type { Factor, Model } from '../../case/schema';
import { factorOf, type Family, type JointParameterName, type JointParameters } from '../types';

export type { JointParameterName, JointParameters };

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

/** The parameters that a fit has, in the order of the labels. */
export function namesOf({ parameters, family }: { parameters: JointParameters; family: Family }): JointParameterName[] {
  const held = { 'ou-vg': [], symmetric: ['theta'], gaussian: ['theta', 'nu'] }[family] as string[];
  const names = Object.keys(PARAMETER_LABELS) as JointParameterName[];
  return names.filter((name) => parameters[name] !== undefined && !held.includes(name));
}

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

/** √(σ² + θ²ν). One-sided spikes have nearly all of it in θ, so σ alone can mislead. */
export function fastVolatility({ theta, nu, sigma }: JointParameters): number {
  return Math.hypot(sigma, theta * Math.sqrt(nu));
}
