import type { Factor, Model } from '../case/schema';
import { semidefiniteCholesky } from '../math/cholesky';
import type { Random } from '../math/random';
import { gaussianCovariance } from './joint-law';
import { factorLaw, resolveModel } from './spot-model';
import { splitStep } from './split-step';

/**
 * One exact step of a factor, one path at a time: Sabino's Algorithm 1 as the paper states it. It serves the
 * calibration's bootstrap, and is the plain statement that the kernels are tested against.
 */
export function plainStep(factor: Factor, years: number): (state: number, random: Random) => number {
  const law = factorLaw(factor);
  const decay = Math.exp(-law.k * years);
  if (law.driver === 'brownian') {
    const spread = Math.sqrt(law.cumulant(2, years));
    return (state, random) => decay * state + spread * random.normal();
  }
  const { substeps, reversion, shape, jumpMean } = splitStep(law, years);
  const substepDecay = Math.exp(-reversion);
  const oneSide = (random: Random): number => {
    let sum = substepDecay * random.gamma(shape);
    for (let jumps = random.poisson(jumpMean); jumps > 0; jumps--) {
      sum += Math.exp(-reversion * Math.sqrt(random.uniform())) * random.exponential();
    }
    return sum;
  };
  return (state, random) => {
    let shock = 0;
    for (let substep = 0; substep < substeps; substep++) {
      shock = substepDecay * shock + law.upScale * oneSide(random) - law.downScale * oneSide(random);
    }
    return decay * state + shock;
  };
}

/** One exact step of all the factors together. */
export function jointStep(model: Model, years: number): (states: number[], random: Random) => number[] {
  const { factors } = model;
  const resolved = resolveModel(model);
  const root = semidefiniteCholesky(
    factors.map((_, row) => factors.map((__, column) => gaussianCovariance(resolved, row, column, years))),
  );
  if (!root) throw new Error('The covariance of a step is not positive semi-definite.');
  const jumps = factors.map((factor) => (factor.type === 'gaussian' ? undefined : plainStep(factor, years)));
  return (states, random) => {
    const normals = factors.map(() => random.normal());
    return states.map(
      (state, at) =>
        jumps[at]?.(state, random) ??
        root[at].reduce(
          (sum, weight, other) => sum + weight * normals[other],
          Math.exp(-resolved.factors[at].k * years) * state,
        ),
    );
  };
}
