import { DEFAULTS } from '../../../../core/case/schema';
import type { ParameterName, Parameters } from '../../../../core/calibration/types';
import { formatNumber } from '../../../ui/format/numbers';

export const PARAMETERS: Record<ParameterName, { label: string; symbol: string; unit: string; decimals: number }> = {
  k: { label: 'Mean reversion', symbol: 'k', unit: 'per year', decimals: 2 },
  theta: { label: 'Skew', symbol: 'θ', unit: 'per year', decimals: 3 },
  nu: { label: 'Tail weight', symbol: 'ν', unit: 'years', decimals: 4 },
  sigma: { label: 'Volatility', symbol: 'σ', unit: 'per √year', decimals: 3 },
};

export function formatParameter(name: ParameterName, value: number | undefined): string {
  return formatNumber(value, PARAMETERS[name].decimals);
}

/** To five digits: far finer than any fit, and short enough to read in a form. */
export function rounded({ k, theta, nu, sigma }: Parameters): Parameters {
  const round = (value: number): number => Number(value.toPrecision(5));
  return { k: round(k), theta: round(theta), nu: round(nu), sigma: round(sigma) };
}

export function halfLifeDays(k: number): number {
  return (Math.LN2 / k) * DEFAULTS.daysPerYear;
}
