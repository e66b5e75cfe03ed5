import type { Factor, Model } from '../../../core/case/schema';
import { formatNumber, formatPercent } from '../../ui/format/numbers';
import { FACTOR_LABELS } from '../../ui/format/labels';

const DAYS_PER_YEAR = 365;
const USUAL = { k: 5, theta: 0, nu: 0.1 };

/** The factor as another type, keeping the parameters that both have. */
export function retyped(factor: Factor, type: Factor['type']): Factor {
  const { k, theta, nu, sigma, loading, scale } = { ...USUAL, ...factor };
  if (type === 'gaussian') return { type, k, sigma, loading, scale };
  return type === 'vg' ? { type, theta, nu, sigma, loading, scale } : { type, k, theta, nu, sigma, loading, scale };
}

export function correlationOf({ correlations }: Model, row: number, column: number): number | undefined {
  return correlations?.[row]?.[column];
}

/** The model over the given factors. `entry` gives each pair's correlation; only those of Gaussian pairs are kept. */
function rebuilt(model: Model, factors: Factor[], entry: (row: number, column: number) => number | undefined): Model {
  const correlations = factors.map((first, row) =>
    factors.map((second, column) => {
      if (row === column) return 1;
      const gaussian = first.type === 'gaussian' && second.type === 'gaussian';
      return gaussian ? (entry(Math.min(row, column), Math.max(row, column)) ?? 0) : 0;
    }),
  );
  const independent = correlations.every((values, row) =>
    values.every((value, column) => row === column || value === 0),
  );
  return { ...model, factors, correlations: independent ? undefined : correlations };
}

/** Replaces the factor at `index`, or adds one if that is past the end. */
export function withFactor(model: Model, index: number, factor: Factor): Model {
  return rebuilt(model, model.factors.toSpliced(index, 1, factor), (row, column) => correlationOf(model, row, column));
}

export function withoutFactor(model: Model, index: number): Model {
  const before = (at: number): number => (at < index ? at : at + 1);
  return rebuilt(model, model.factors.toSpliced(index, 1), (row, column) =>
    correlationOf(model, before(row), before(column)),
  );
}

/** `first` is the lower index. */
export function withCorrelation(model: Model, first: number, second: number, value: number | undefined): Model {
  return rebuilt(model, model.factors, (row, column) =>
    row === first && column === second ? value : correlationOf(model, row, column),
  );
}

export function outlineModel({ factors }: Model): string {
  // Spelt out, four would crowd the model's name out of a list.
  if (factors.length > 3) return `${factors.length} factors`;
  const labels = factors.map(({ type }) => FACTOR_LABELS[type]);
  const counted = [...new Set(labels)].map((label) => {
    const count = labels.filter((other) => other === label).length;
    return count > 1 ? `${count} × ${label}` : label;
  });
  return counted.join(' + ');
}

export function halfLifeHint(k: number): string | undefined {
  if (k === 0) return 'Shocks never fade';
  const days = (DAYS_PER_YEAR * Math.LN2) / k;
  return k > 0 ? `Half-life ${formatNumber(days, days < 10 ? 1 : 0)} days` : undefined;
}

/** The driver's variance is (σ² + θ²ν) t. */
export function volatilityHint(factor: Factor): string | undefined {
  const yearly = factor.sigma ** 2 + (factor.type === 'gaussian' ? 0 : factor.theta ** 2 * factor.nu);
  return yearly >= 0 ? `About ${formatPercent(Math.sqrt(yearly / DAYS_PER_YEAR))} a day` : undefined;
}

/** A symmetric VG move over a time t has kurtosis 3 (1 + ν / t). */
export function tailHint(nu: number): string | undefined {
  const kurtosis = 3 * (1 + 12 * nu);
  if (!(nu > 0)) return undefined;
  return kurtosis < 3.1 ? 'Almost Gaussian' : `Monthly kurtosis ≈ ${formatNumber(kurtosis, 1)}`;
}

export function skewHint(theta: number): string | undefined {
  if (theta === 0) return 'Symmetric jumps';
  return Number.isFinite(theta) ? `Jumps lean ${theta > 0 ? 'up' : 'down'}` : undefined;
}
