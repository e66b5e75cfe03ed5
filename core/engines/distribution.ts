import { mean, quantileOfSorted, standardDeviation } from '../math/statistics';
import { countUpTo } from '../math/interpolation';
import type { CashFlowDistribution, Histogram, Quantiles } from './results';

const PROBABILITIES = [0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99];
const SHORTFALL_PROBABILITIES = [0.01, 0.05];
const BINS = 60;
/** The share of paths on each side that the histogram leaves out, so that one wild path does not flatten it. */
const OUTLYING = 0.001;

export function tabulate(valueAt: (probability: number) => number, probabilities = PROBABILITIES): Quantiles {
  return Object.fromEntries(probabilities.map((probability) => [String(probability), valueAt(probability)]));
}

function histogramOf(sorted: Float64Array): Histogram {
  const outlying = Math.floor(OUTLYING * sorted.length);
  const low = sorted[outlying];
  const high = sorted[sorted.length - 1 - outlying];
  if (high - low <= 1e-9 * Math.abs(high)) return { edges: [low, low], shares: [1] };
  const edges = Array.from({ length: BINS + 1 }, (_, index) => low + ((high - low) * index) / BINS);
  const counts = edges.map((edge, index) =>
    index === 0 ? sorted.indexOf(low) : countUpTo(sorted, index === BINS ? high : edge),
  );
  return { edges, shares: counts.slice(1).map((count, index) => (count - counts[index]) / sorted.length) };
}

/** `dust` is the size of an amount that is only rounding, and so no loss. An amount that does not cover the `fee` is one. */
export function cashFlowDistribution(amounts: Float64Array, dust: number, fee = 0): CashFlowDistribution {
  const sorted = amounts.slice().sort();
  const worstMean = (probability: number): number => mean(sorted.subarray(0, Math.ceil(probability * sorted.length)));
  return {
    mean: mean(amounts),
    standardDeviation: standardDeviation(amounts),
    quantiles: tabulate((probability) => quantileOfSorted(sorted, probability)),
    expectedShortfall: tabulate(worstMean, SHORTFALL_PROBABILITIES),
    chanceOfLoss: countUpTo(sorted, fee - dust) / sorted.length,
    histogram: histogramOf(sorted),
  };
}
