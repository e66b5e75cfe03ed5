/**
 * Rubin's Bayesian bootstrap, in blocks: each quarter of the history gets a random weight, and the model is refitted.
 * Whole quarters keep a spike or a wild winter together, and no season ever drops out, as it could in resampling.
 */
import type { Model } from '../../case/schema';
import type { MarketHistory } from '../../market/prices';
import { createRandom } from '../../math/random';
import { quantileOfSorted } from '../../math/statistics';
import { CONFIDENCE } from '../types';
import { estimate, reestimate, type Estimate } from './estimate';
import { modelOf, type JointParameterName, type JointParameters } from './parameters';
import { sampleOf, type Sample, type Window } from './window';

/** A shorter history has too few quarters, and is weighed by month. */
const MONTHS_FOR_QUARTERS = 36;

export function drawParameters(
  sample: Sample,
  fit: Estimate,
  { count, seed, progress }: { count: number; seed: number; progress?(fraction: number): void },
): JointParameters[] {
  const random = createRandom(seed);
  const blockMonths = sample.spot.blocks.size < MONTHS_FOR_QUARTERS ? 1 : 3;
  return Array.from({ length: count }, (_, draw) => {
    progress?.(draw / count);
    const weights = new Map<number, number>();
    return reestimate(sample, fit, (month) => {
      // Counted from December, so that a winter's three coldest months stay together.
      const block = Math.floor((month + 1) / blockMonths);
      const weight = weights.get(block) ?? random.exponential();
      weights.set(block, weight);
      return weight;
    });
  });
}

/** Models that the window's prices could as well have given. */
export function drawModels(history: MarketHistory, window: Window, count: number, seed: number): Model[] {
  const sample = sampleOf(history, window);
  return drawParameters(sample, estimate(sample, 'ou-vg'), { count, seed }).map(modelOf);
}

export function quantileOf(draws: JointParameters[], name: JointParameterName, probability: number): number {
  return quantileOfSorted(Float64Array.from(draws, (draw) => draw[name] ?? NaN).sort(), probability);
}

export function intervalOf(draws: JointParameters[], name: JointParameterName): { low: number; high: number } {
  const tail = (1 - CONFIDENCE) / 2;
  return { low: quantileOf(draws, name, tail), high: quantileOf(draws, name, 1 - tail) };
}
