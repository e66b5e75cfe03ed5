import type { Factor } from '../case/schema';
import type { Random } from '../math/random';
import { factorLaw } from './spot-model';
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
