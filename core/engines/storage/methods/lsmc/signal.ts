import { clamp } from '../../../../math/interpolation';
import { mean } from '../../../../math/statistics';
import type { StorageProblem } from '../../problem/problem';

/** A loading smaller than this is as good as linear, and dividing by it would lose digits. */
export const LEAST_LOADING = 0.05;
/** A forward price is averaged over this many days of its period. */
const SAMPLED_DAYS = 8;
/** A swing's volume may as well go unused as be taken later, so its strike displaces only this much of the far price. */
const MOST_FIXED_SHARE = 0.5;

/** Each factor's weight in the logs of the two numbers that a day's continuation value mostly depends on. */
export interface Signal {
  /** The spread that decides the move: a near forward price over the level. */
  signal: number[];
  /** The price that scales the value: a far forward price. */
  level: number[];
  /** Under an index, whose two rows have weights after the factors': their moments, and the signal's. */
  index?: { rows: { mean: number; spread: number }[]; signalSpread: number };
}

/** How many days ahead the gas now in store is typically sold: half the time to fill or to empty. */
export function holdingDays({ flows, process }: StorageProblem): number {
  const { width, injection, withdrawal } = flows;
  const days = width > 0 ? (width / (injection || width) + width / (withdrawal || width)) / 4 : 1;
  return Math.round(clamp(days, 1, Math.max(1, process.days.length / 3)));
}

/** The costs of a round trip as a share of the price. They stay put when all prices move, so that moves the margin too. */
function fixedShare({ schedule, halfSpread, priceScale }: StorageProblem): number {
  const fixed = mean(schedule.days.map(({ costs }) => costs.injectionCost + costs.withdrawalCost)) + 2 * halfSpread;
  return Math.min(Math.abs(fixed) / priceScale, MOST_FIXED_SHARE);
}

/**
 * By date. The near price is for the next holding period and the far one for the two after it, all shortened to fit
 * the term. A spike that is gone by next week therefore counts for little, and a move of the whole curve only scales
 * the value. One factor needs no level: its signal is the spot price.
 */
export function signalsOf(problem: StorageProblem, loadings: number[][], oneDay: number): Signal[] {
  const { factors } = problem.process.model;
  if (factors.length === 1) {
    return loadings.map(([weight]) => ({
      signal: [Math.max(Math.abs(weight), LEAST_LOADING) * (weight < 0 ? -1 : 1)],
      level: [0],
    }));
  }
  const horizon = 3 * holdingDays(problem);
  const floating = 1 - fixedShare(problem);
  return loadings.map((_, date) => {
    const left = loadings.length - 1 - date;
    const end = Math.min(left, horizon);
    const forwardWeights = (from: number, to: number): number[] =>
      factors.map(({ k }, index) => {
        let sum = 0;
        for (let sample = 0.5; sample < SAMPLED_DAYS; sample++) {
          const ahead = Math.min(left, Math.max(1, from + ((to - from) * sample) / SAMPLED_DAYS));
          sum += loadings[date + Math.round(ahead)][index] * Math.exp(-k * ahead * oneDay);
        }
        return sum / SAMPLED_DAYS;
      });
    const level = forwardWeights(end / 3, end).map((weight) => floating * weight);
    return { signal: forwardWeights(0, end / 3).map((weight, index) => weight - level[index]), level };
  });
}
