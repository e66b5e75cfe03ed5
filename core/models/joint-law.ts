import { add, complex, multiply, scale, type Complex } from '../math/complex';
import type { CumulantLaw } from '../math/fourier-law';
import { momentsFromCumulants, type Moments } from '../math/statistics';
import { decayedTime } from './factor-law';
import type { SpotModel } from './spot-model';

/** The covariance of two factors after `years`; 0 unless both are Gaussian. */
export function gaussianCovariance(model: SpotModel, row: number, column: number, years: number): number {
  const first = model.factors[row];
  const second = model.factors[column];
  if (first.driver !== 'brownian' || second.driver !== 'brownian') return 0;
  return model.correlations[row][column] * first.sigma * second.sigma * decayedTime(first.k + second.k, years);
}

/** What correlation adds to the variance of Σ wᵢ Xᵢ. */
function crossVariance(model: SpotModel, weights: number[], years: number): number {
  let sum = 0;
  for (let row = 1; row < weights.length; row++) {
    for (let column = 0; column < row; column++) {
      sum += 2 * weights[row] * weights[column] * gaussianCovariance(model, row, column, years);
    }
  }
  return sum;
}

function jointCumulantFunction(model: SpotModel, weights: number[], years: number, u: Complex): Complex {
  return model.factors.reduce(
    (sum, factor, index) => add(sum, factor.cumulantFunction(scale(u, weights[index]), years)),
    scale(multiply(u, u), crossVariance(model, weights, years) / 2),
  );
}

/** h = −ln E[exp(Σ wᵢ Xᵢ)], which makes the expected spot price the forward price. */
export function drift(model: SpotModel, weights: number[], years: number): number {
  return 0 - jointCumulantFunction(model, weights, years, complex(1)).re;
}

/** The moments of Σ wᵢ Xᵢ after `years`. */
export function jointMoments(model: SpotModel, weights: number[], years: number): Moments {
  const cumulant = (order: number): number =>
    model.factors.reduce((sum, factor, index) => sum + weights[index] ** order * factor.cumulant(order, years), 0);
  const variance = Math.max(0, cumulant(2) + crossVariance(model, weights, years));
  return momentsFromCumulants(cumulant(1), variance, cumulant(3), cumulant(4));
}

/** The law of Σ wᵢ Xᵢ after `years`. */
export function jointLaw(model: SpotModel, weights: number[], years: number): CumulantLaw {
  const longestJump = (side: number): number =>
    Math.max(
      0,
      ...model.factors.map(
        ({ upScale, downScale }, index) => Math.abs(weights[index]) * (side * weights[index] > 0 ? upScale : downScale),
      ),
    );
  return {
    cumulant: (u) => jointCumulantFunction(model, weights, years, u),
    lowestArgument: -1 / longestJump(-1),
    highestArgument: 1 / longestJump(1),
    standardDeviation: Math.sqrt(jointMoments(model, weights, years).variance),
  };
}
