import type { Random } from '../math/random';
import { plainStep } from '../models/plain-step';
import type { Sampling } from './sampling';
import { factorOf, type Parameters } from './types';

/** After kt passes this nothing is left of the start, so a longer step has the same law and only costs more. */
const FORGOTTEN = 30;

/** Draws paths of the factor, less its long-run mean, on a history's dates. */
export function pathSampler(
  parameters: Parameters,
  { gaps, gapOf }: Sampling,
): (start: number, random: Random) => Float64Array {
  const steps = gaps.map(({ years }) => plainStep(factorOf(parameters), Math.min(years, FORGOTTEN / parameters.k)));
  const mean = parameters.theta / parameters.k;
  return (start, random) => {
    const path = new Float64Array(gapOf.length + 1);
    path[0] = start;
    for (let step = 0; step < gapOf.length; step++)
      path[step + 1] = steps[gapOf[step]](path[step] + mean, random) - mean;
    return path;
  };
}
