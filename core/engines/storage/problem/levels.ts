import { leadingTo, STOCK_TOLERANCE, UNDER_STEP, within, type StockSet } from '../../../contracts/storage/stock-sets';
import type { Lattice } from './lattice';
import type { StorageProblem } from './problem';

/** The stocks, in the band's volume, at which a day's closing value is held. All are feasible. */
export interface StockLevels {
  stocks: number[];
  /** 1 where the stocks between a level and the next are infeasible. */
  gaps: number[];
  /** 1 where the value may bend sharply or jump, so that a move should always be tried to there. */
  landmarks: number[];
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

function levelsWithin(set: StockSet, extras: number[], { step, offsets }: Lattice, volume: number): StockLevels {
  const slack = STOCK_TOLERANCE * volume;
  const levels: StockLevels = { stocks: [], gaps: [], landmarks: [] };
  for (const { low, high } of set) {
    const inner = extras.filter((stock) => stock > low && stock < high);
    const marked = [low, high, ...inner];
    for (const offset of offsets) {
      for (let n = Math.ceil((low - offset) / step); offset + n * step < high; n++) inner.push(offset + n * step);
    }
    let previous = -Infinity;
    for (const stock of [low, ...Float64Array.from(inner).sort(), high]) {
      if (stock - previous <= 2 * slack) continue;
      levels.stocks.push((previous = stock) / volume);
      levels.gaps.push(0);
      levels.landmarks.push(Number(marked.some((mark) => Math.abs(mark - stock) <= 2 * slack)));
    }
    levels.gaps[levels.gaps.length - 1] = 1;
  }
  return levels;
}

/**
 * Index 0 is the opening stock and i + 1 the close of day i: the lattice within the band, with the band's edges and
 * both sides of each ratchet step. Neighbouring days with the same levels share one object.
 */
export function stockLevels(problem: StorageProblem, lattice: Lattice): StockLevels[] {
  const { schedule, band } = problem;
  const safe = onTarget(problem);
  const all: StockLevels[] = [];
  let previousKey = '';
  band.sets.forEach((set, index) => {
    const steps = (schedule.days.at(index)?.rates ?? []).filter(({ jumps }) => jumps);
    const extras = [
      ...(safe?.[index] ?? []).flatMap(({ low, high }) => [low, high]),
      ...steps.flatMap(({ from }) => [from - UNDER_STEP * band.volume, from]),
    ];
    const offsets = lattice.anchors ? [lattice.anchors[index]] : lattice.offsets;
    const key = JSON.stringify([set, extras, offsets]);
    const same = key === previousKey;
    all.push(same ? all[index - 1] : levelsWithin(set, extras, { ...lattice, offsets }, band.volume));
    previousKey = key;
  });
  return all;
}
