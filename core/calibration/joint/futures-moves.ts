/** The daily moves of a history's futures and of their calendar spreads. */
import type { Day } from '../../case/days';
import { remembering } from '../../market/import/reading';
import type { DatedCurve } from '../../market/prices';
import { addAt, ONE_DAY, pool, startOf, type Blocks, type Weigh } from './blocks';
import { curveSteps } from './curve-steps';

/** A spread of 2% of the price is about what it costs to cycle a storage. */
const NEAR_ZERO = 0.02;

/** A product by its place on the curve: `ahead` is 0 for one that starts with the front month. */
export interface Leg {
  ahead: number;
  months: number;
}

/** A future, or with `far` a calendar spread: the difference of two log prices. Both are places in `legs`. */
export interface Series {
  near: number;
  far?: number;
}

/** For each series its squared moves and the years they took; and the days seen, by how far off the front month was. */
export type FuturesSums = Record<'squares' | 'years' | 'waits', number[]>;

export interface FuturesMoves {
  legs: Leg[];
  series: Series[];
  /** By front month. */
  blocks: Blocks<keyof FuturesSums>;
  /** The steps from one trade date to the next that show a move, by the day on which they end. */
  steps: Map<Day, { from: Day; nearestMove: number }>;
}

export const noSums = (): FuturesSums => ({ squares: [], years: [], waits: [] });

/**
 * Real spreads go quiet as they near zero and wild when they are wide, while a model's move alike at every level. A
 * storage changes its plan only near zero, so those are the days to match: a day counts half if its spread opened
 * `halfWeightAt` from zero. The weight is known before the move, so it biases nothing where the model is true.
 */
export function futuresMoves(curves: DatedCurve[], halfWeightAt = NEAR_ZERO): FuturesMoves {
  const moves: FuturesMoves = { legs: [], series: [], blocks: new Map(), steps: new Map() };
  const legAt = remembering((key: number) => moves.legs.push({ ahead: key >> 4, months: key & 15 }) - 1);
  const seriesAt = remembering((key: number) => {
    const [near, far] = [key >> 10, key & 1023];
    return moves.series.push(near === far ? { near } : { near, far }) - 1;
  });

  for (const { from: lastDay, day, front, products } of curveSteps(curves)) {
    const legs = products.map(({ start, months, logPrice, move }) => ({
      at: legAt(16 * (start - front) + months),
      opened: logPrice - move,
      move,
    }));
    const sums = moves.blocks.get(front) ?? noSums();
    moves.blocks.set(front, sums);
    moves.steps.set(day, { from: lastDay, nearestMove: legs[0].move });
    for (let passed = lastDay + 1; passed <= day; passed++) addAt(sums.waits, startOf(front) - passed, 1);
    legs.forEach((near, rank) => {
      for (const far of legs.slice(rank)) {
        const series = seriesAt(1024 * near.at + far.at);
        const weight = 1 / (1 + ((far.opened - near.opened) / halfWeightAt) ** 2);
        addAt(sums.squares, series, weight * (far === near ? near.move : near.move - far.move) ** 2);
        addAt(sums.years, series, weight * (day - lastDay) * ONE_DAY);
      }
    });
  }
  return moves;
}

/** The sums for each calendar month of the front future. */
export interface PooledFutures extends Pick<FuturesMoves, 'legs' | 'series'> {
  byFront: FuturesSums[];
}

export function poolFutures({ legs, series, blocks }: FuturesMoves, weigh: Weigh): PooledFutures {
  return { legs, series, byFront: pool(blocks, noSums, weigh) };
}
