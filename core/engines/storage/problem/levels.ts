import type { ScheduleDay } from '../../../contracts/storage/schedule';
import { leadingTo, STOCK_TOLERANCE, UNDER_STEP, within, type StockSet } from '../../../contracts/storage/stock-sets';
import type { Lattice } from './lattice';
import type { StorageProblem } from './problem';

/** The stocks, in the band's volume, at which a day's closing value is held. All are feasible. */
export interface StockLevels {
  stocks: Float64Array;
  /** The levels above which the stocks are infeasible, up to the next level. */
  gaps: number[];
  /** The levels at which the value may bend sharply or jump, so that a move should always be tried to there. */
  landmarks: number[];
  /** Only within a period: where each member's levels start, and where the last one's end. */
  starts?: number[];
}

/**
 * Where the terminal target may be missed: the stocks, indexed like the band, from which it can still be met. If a miss
 * is dear, the value bends sharply at their edges, and interpolating across the bend would smear the penalty.
 */
export function onTarget({ schedule, band }: StorageProblem): StockSet[] | undefined {
  const { target } = schedule.terminal;
  const last = schedule.days.length;
  if (band.min[last] === band.max[last]) return undefined;
  const sets: StockSet[] = [];
  sets[last] = within(band.sets[last], { low: target, high: target }, band.volume);
  for (let index = last - 1; index >= 0; index--) {
    sets[index] = leadingTo(sets[index + 1], band.sets[index], schedule.days[index], band.volume);
  }
  return sets;
}

/** Both sides of each step in the day's ratchets. */
export function ratchetSteps(day: ScheduleDay | undefined, volume: number): number[] {
  return (day?.rates ?? []).flatMap(({ from, jumps }) => (jumps ? [from - UNDER_STEP * volume, from] : []));
}

/** `extras` and the lattice's offsets must rise. */
export function levelsWithin(set: StockSet, extras: number[], { step, offsets }: Lattice, volume: number): StockLevels {
  const least = 2 * STOCK_TOLERANCE * volume;
  const room = set.reduce((sum, { low, high }) => sum + 2 + offsets.length * Math.ceil((high - low) / step + 1), 0);
  const stocks = new Float64Array(room + extras.length);
  const [gaps, landmarks]: number[][] = [[], []];
  let count = 0;
  for (const { low, high } of set) {
    let previous = -Infinity;
    let point = Math.floor((low - offsets[0]) / step) * offsets.length;
    const stockAt = (index: number): number => {
      const steps = Math.floor(index / offsets.length);
      return offsets[index - steps * offsets.length] + steps * step;
    };
    for (const mark of [low, ...extras.filter((stock) => stock > low && stock < high), high]) {
      for (let stock = stockAt(point); stock < mark - least; stock = stockAt(++point)) {
        if (mark > low && stock - previous > least) stocks[count++] = (previous = stock) / volume;
      }
      if (mark - previous > least) stocks[count++] = (previous = mark) / volume;
      landmarks.push(count - 1);
    }
    gaps.push(count - 1);
  }
  return { stocks: stocks.subarray(0, count), gaps, landmarks };
}

/**
 * Index 0 is the opening stock and i + 1 the close of day i: the lattice within the band, with the band's edges and
 * both sides of each ratchet step. Neighbouring days with the same levels share one object.
 */
export function stockLevels(problem: StorageProblem, lattice: Lattice): StockLevels[] {
  const { schedule, band } = problem;
  const safe = onTarget(problem);
  const all: StockLevels[] = [];
  let previousKey: number[] = [];
  band.sets.forEach((set, index) => {
    const extras = [
      ...(safe?.[index] ?? []).flatMap(({ low, high }) => [low, high]),
      ...ratchetSteps(schedule.days.at(index), band.volume),
    ].sort((a, b) => a - b);
    const offsets = lattice.anchors ? [lattice.anchors[index]] : lattice.offsets;
    const key = [set.length, ...set.flatMap(({ low, high }) => [low, high]), ...extras, ...offsets];
    const same = key.length === previousKey.length && key.every((each, at) => each === previousKey[at]);
    all.push(same ? all[index - 1] : levelsWithin(set, extras, { ...lattice, offsets }, band.volume));
    previousKey = key;
  });
  return all;
}
