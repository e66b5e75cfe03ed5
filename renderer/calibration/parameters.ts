import { DEFAULTS } from '../../core/case/schema';
import type { ParameterName } from '../../core/models/calibration/types';
import { formatNumber } from '../format/numbers';

export const PARAMETERS: Record<ParameterName, { label: string; symbol: string; unit: string; decimals: number }> = {
  k: { label: 'Mean reversion', symbol: 'k', unit: 'per year', decimals: 2 },
  theta: { label: 'Skew', symbol: 'θ', unit: 'per year', decimals: 3 },
  nu: { label: 'Tail weight', symbol: 'ν', unit: 'years', decimals: 4 },
  sigma: { label: 'Volatility', symbol: 'σ', unit: 'per √year', decimals: 3 },
};

export function formatParameter(name: ParameterName, value: number | undefined): string {
  return formatNumber(value, PARAMETERS[name].decimals);
}

export function halfLifeDays(k: number): number {
  return (Math.LN2 / k) * DEFAULTS.daysPerYear;
}
