import type { PriceDistribution } from '../../../core/engines/results';
import { formatNumber, formatPercent, formatPrice, priceDecimals } from '../../ui/format/numbers';
import { formatProbability, probabilitiesOf } from '../../../core/export/quantiles';
import type { Column } from '../../ui/tables/columns';

export interface LawRow {
  label: string;
  analytic: number;
  simulated: number;
  lognormal: number;
  format(value: number): string;
}

export function lawColumns(heading: string): Column<LawRow>[] {
  const laws = [
    ['Analytic', 'analytic'],
    ['Simulated', 'simulated'],
    ['Lognormal', 'lognormal'],
  ] as const;
  return [
    { label: heading, value: (row) => row.label },
    ...laws.map(([label, law]): Column<LawRow> => ({
      label,
      value: (row) => row[law],
      formatInRow: (value, row) => row.format(value),
    })),
  ];
}

export function quantileRows({ analytic, simulated, lognormalQuantiles, forward }: PriceDistribution): LawRow[] {
  return probabilitiesOf(analytic.quantiles).map((key) => ({
    label: formatProbability(key),
    analytic: analytic.quantiles[key],
    simulated: simulated.quantiles[key],
    lognormal: lognormalQuantiles[key],
    format: (price) => formatNumber(price, priceDecimals(forward)),
  }));
}

/** The lognormal shares the variance. Its mean is the one that gives the same forward after the same drift. */
export function momentRows({ analytic, simulated, drift, forward }: PriceDistribution): LawRow[] {
  const moment = (
    label: string,
    key: 'mean' | 'variance' | 'skewness' | 'kurtosis',
    lognormal: number,
    decimals: number,
  ): LawRow => ({
    label,
    analytic: analytic[key],
    simulated: simulated[key],
    lognormal,
    format: (value) => formatNumber(value, decimals),
  });
  return [
    moment('Mean', 'mean', -drift - analytic.variance / 2, 4),
    moment('Variance', 'variance', analytic.variance, 5),
    moment('Skewness', 'skewness', 0, 3),
    moment('Kurtosis', 'kurtosis', 3, 3),
    {
      label: 'Mean price',
      analytic: analytic.spotMean,
      simulated: simulated.spotMean,
      lognormal: forward,
      format: formatPrice,
    },
  ];
}

export function chanceRows({ chanceAbove }: PriceDistribution): LawRow[] {
  if (!chanceAbove) return [];
  const { analytic, simulated, lognormal } = chanceAbove;
  const format = (chance: number): string => formatPercent(chance, 2);
  return [
    { label: 'Above', analytic, simulated, lognormal, format },
    { label: 'Below', analytic: 1 - analytic, simulated: 1 - simulated, lognormal: 1 - lognormal, format },
  ];
}
