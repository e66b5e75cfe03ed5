import type { Day, IsoDay } from '../case/days';
import { figure, inputError } from '../case/problem';
import type { Factor, Model } from '../case/schema';
import { semidefiniteCholesky } from '../math/cholesky';
import type { FactorLaw } from './factor-law';
import { gaussianLaw } from './gaussian';
import { weightRange, weightsOf } from './loading';
import { fitNotes, fitWarnings } from './remarks';
import { varianceGammaLaw } from './variance-gamma';

/** ln S(T) = ln F(0, T) + h(T) + Σ wᵢ(T) Xᵢ(T), checked and ready to price. */
export interface SpotModel {
  factors: FactorLaw[];
  /** Between the factors' drivers. */
  correlations: number[][];
  /** Each factor's weight w(T) in the log price of a delivery day. */
  loadings(day: Day): number[];
  /** Whether each factor has a `scale`. */
  scaled: boolean[];
  warnings: string[];
  notes: string[];
}

/** A faster factor stands for spikes, which fade before they reach a future. */
export const FASTEST_SLOW_K = 12;

export function isSlow(factor: Factor): boolean {
  return factor.type === 'vg' || factor.k <= FASTEST_SLOW_K;
}

export function factorLaw(factor: Factor): FactorLaw {
  if (factor.type === 'gaussian') return gaussianLaw(factor.k, factor.sigma);
  return varianceGammaLaw(factor.type === 'vg' ? 0 : factor.k, factor.theta, factor.nu, factor.sigma);
}

/** Positive if the factor leaves the price's moment of this order finite on every delivery day. */
export function tailMargin(factor: Factor, order: number): number {
  if (factor.type === 'gaussian') return 1;
  const { theta, nu, sigma } = factor;
  // The margin is concave in the weight, so it is least at one end. A negative weight turns the lower tail upward.
  const margins = weightRange(factor).map(
    (weight) => 1 - order * weight * theta * nu - ((order * weight * sigma) ** 2 * nu) / 2,
  );
  return Math.min(...margins);
}

function marginFormula(factor: Factor, theta: number): string {
  if (typeof factor.loading === 'object' || factor.scale)
    return `at its largest weight, w = ${figure(Math.max(...weightRange(factor).map(Math.abs)))}, 1 − wθν − w²σ²ν/2`;
  return `1 − ${factor.loading && theta < 0 ? '|θ|ν' : 'θν'} − σ²ν/2`;
}

/** Refuses a factor under which the price has no mean; warns of one under which it has no variance. */
function checkTails(factor: Factor, index: number): string[] {
  if (factor.type === 'gaussian' || tailMargin(factor, 2) > 0) return [];
  const { theta, nu, sigma } = factor;
  const field = `model.factors[${index}]`;
  const named = `${field} (theta ${figure(theta)}, nu ${figure(nu)}, sigma ${figure(sigma)})`;
  const margin = tailMargin(factor, 1);
  if (margin > 0) return [`${named} gives the price an infinite variance, so standard errors cannot be trusted.`];
  const cause = `${marginFormula(factor, theta)} is ${figure(Number(margin.toPrecision(4)))} and must be above 0`;
  throw inputError(`${named} gives no finite price: ${cause}. Lower nu, sigma or theta.`, `${field}.nu`);
}

function checkScale({ scale = [] }: Factor, index: number): void {
  const at = scale.findIndex(({ month }, row) => scale.findIndex((other) => other.month === month) < row);
  const field = `model.factors[${index}].scale[${at}].month`;
  if (at >= 0) throw inputError(`${field} is ${scale[at].month}, but that month already has a weight.`, field);
}

function checkedCorrelations({ factors, correlations }: Model): number[][] {
  if (!correlations) return factors.map((_, row) => factors.map((__, column) => Number(row === column)));
  const count = factors.length;
  if (correlations.length !== count || correlations.some((row) => row.length !== count)) {
    const message = `model.correlations is ${JSON.stringify(correlations)}, but must be ${count} by ${count}: a row and a column for each factor.`;
    throw inputError(message, 'model.correlations');
  }
  correlations.forEach((values, row) =>
    values.forEach((value, column) => {
      const field = `model.correlations[${row}][${column}]`;
      const refuse = (cause: string): never => {
        throw inputError(`${field} is ${value}, but ${cause}.`, field);
      };
      const mirrored = correlations[column][row];
      if (row === column && value !== 1) refuse("a factor's correlation with itself must be 1");
      if (value !== mirrored) refuse(`[${column}][${row}] is ${mirrored}: the matrix must be symmetric`);
      const gaussian = factors[row].type === 'gaussian' && factors[column].type === 'gaussian';
      if (row !== column && value !== 0 && !gaussian) refuse('only two Gaussian factors can be correlated');
    }),
  );
  if (!semidefiniteCholesky(correlations)) {
    const message = `model.correlations is ${JSON.stringify(correlations)}, but no factors can have all these correlations at once: the matrix is not positive semi-definite.`;
    throw inputError(message, 'model.correlations');
  }
  return correlations;
}

export function resolveModel(model: Model, valuationDate?: IsoDay): SpotModel {
  model.factors.forEach(checkScale);
  const weights = model.factors.map(weightsOf);
  return {
    warnings: [...model.factors.flatMap(checkTails), ...fitWarnings(model, valuationDate)],
    notes: fitNotes(model),
    factors: model.factors.map(factorLaw),
    scaled: model.factors.map(({ scale }) => scale !== undefined),
    correlations: checkedCorrelations(model),
    loadings: (day) => weights.map((weightOn) => weightOn(day)),
  };
}
