import { calendarOf, dayOf, type Day } from '../case/days';
import { figure, inputError } from '../case/problem';
import type { Factor, Model } from '../case/schema';
import { semidefiniteCholesky } from '../math/cholesky';
import type { FactorLaw } from './factor-law';
import { gaussianLaw } from './gaussian';
import { varianceGammaLaw } from './variance-gamma';

/** ln S(T) = ln F(0, T) + h(T) + Σ wᵢ(T) Xᵢ(T), checked and ready to price. */
export interface SpotModel {
  factors: FactorLaw[];
  /** Between the factors' drivers. */
  correlations: number[][];
  /** Each factor's weight w(T) in the log price of a delivery day. */
  loadings(day: Day): number[];
  warnings: string[];
}

export function factorLaw(factor: Factor): FactorLaw {
  if (factor.type === 'gaussian') return gaussianLaw(factor.k, factor.sigma);
  return varianceGammaLaw(factor.type === 'vg' ? 0 : factor.k, factor.theta, factor.nu, factor.sigma);
}

/** +1 on 1 February and −1 half a year on. */
function winterSummer(day: Day): number {
  return Math.cos((2 * Math.PI * (day - dayOf(calendarOf(day).year, 2, 1))) / 365.25);
}

/** Refuses a factor under which the price has no mean; warns of one under which it has no variance. */
function checkTails(factor: Factor, index: number): string[] {
  if (factor.type === 'gaussian') return [];
  const { theta, nu, sigma } = factor;
  // The winter-summer loading turns negative in summer, where the lower tail drives the price up.
  const [skew, term] = factor.loading && theta < 0 ? [-theta, '|θ|ν'] : [theta, 'θν'];
  const field = `model.factors[${index}]`;
  const named = (): string => `${field} (theta ${figure(theta)}, nu ${figure(nu)}, sigma ${figure(sigma)})`;
  const margin = 1 - skew * nu - (sigma * sigma * nu) / 2;
  if (margin <= 0) {
    const cause = `1 − ${term} − σ²ν/2 is ${figure(Number(margin.toPrecision(4)))} and must be above 0`;
    throw inputError(`${named()} gives no finite price: ${cause}. Lower nu, sigma or theta.`, `${field}.nu`);
  }
  if (1 - 2 * skew * nu - 2 * sigma * sigma * nu > 0) return [];
  return [`${named()} gives the price an infinite variance, so standard errors cannot be trusted.`];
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

export function resolveModel(model: Model): SpotModel {
  return {
    warnings: model.factors.flatMap(checkTails),
    factors: model.factors.map(factorLaw),
    correlations: checkedCorrelations(model),
    loadings: (day) => model.factors.map((factor) => (factor.loading ? winterSummer(day) : 1)),
  };
}
