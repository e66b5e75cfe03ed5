import { DEFAULTS } from '../../../../core/case/schema';
import type { JointParameterName, ParameterName } from '../../../../core/calibration/types';
import { formatNumber } from '../../../ui/format/numbers';

export const PARAMETERS: Record<ParameterName, { label: string; symbol: string; unit: string; decimals: number }> = {
  k: { label: 'Mean reversion', symbol: 'k', unit: 'per year', decimals: 2 },
  theta: { label: 'Skew', symbol: 'θ', unit: 'per year', decimals: 3 },
  nu: { label: 'Tail weight', symbol: 'ν', unit: 'years', decimals: 4 },
  sigma: { label: 'Volatility', symbol: 'σ', unit: 'per √year', decimals: 3 },
};

export function formatParameter(name: JointParameterName, value: number | undefined): string {
  const decimals: Partial<Record<JointParameterName, { decimals: number }>> = PARAMETERS;
  return formatNumber(value, decimals[name]?.decimals ?? 3);
}

export function halfLifeDays(k: number): number {
  return (Math.LN2 / k) * DEFAULTS.daysPerYear;
}
