import { leadingTo, STOCK_TOLERANCE, UNDER_STEP, within, type StockSet } from '../../contracts/storage/stock-sets';
import type { Lattice } from './lattice';
import type { StorageProblem } from './problem';

/** The stocks, in the band's volume, at which a day's closing value is held. All are feasible. */
export interface StockLevels {
  stocks: number[];
  /** 1 where the stocks between a level and the next are infeasible. */
  gaps: number[];
}

/**
 * The stocks from which the terminal target can only just be met. Where missing it is allowed but dear, the value
 * bends sharply there, and interpolating across the bend would smear the penalty over the whole band.
 */
function targetEdges({ schedule, band }: StorageProblem): number[][] {
  const { target } = schedule.terminal;
  const last = schedule.days.length;
  const sets: StockSet[] = [];
  sets[last] = within(band.sets[last], { low: target, high: target }, band.volume);
  for (let index = last - 1; index >= 0; index--) {
    sets[index] = leadingTo(sets[index + 1], band.sets[index], schedule.days[index], band.volume);
  }
  return sets.map((set) => set.flatMap(({ low, high }) => [low, high]));
}

function levelsWithin(set: StockSet, extras: number[], { step, offsets }: Lattice, volume: number): StockLevels {
  const slack = STOCK_TOLERANCE * volume;
  const levels: StockLevels = { stocks: [], gaps: [] };
  for (const { low, high } of set) {
    const inner = extras.filter((stock) => stock > low && stock < high);
    for (const offset of offsets) {
      for (let n = Math.ceil((low - offset) / step); offset + n * step < high; n++) inner.push(offset + n * step);
    }
    let previous = -Infinity;
    for (const stock of [low, ...Float64Array.from(inner).sort(), high]) {
      if (stock - previous <= 2 * slack) continue;
      levels.stocks.push((previous = stock) / volume);
      levels.gaps.push(0);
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
  const lastDay = schedule.days[schedule.days.length - 1];
  const edges = lastDay.min.stock < lastDay.max.stock && !lattice.exact ? targetEdges(problem) : undefined;
  const all: StockLevels[] = [];
  let previousKey = '';
  band.sets.forEach((set, index) => {
    const steps = (schedule.days.at(index)?.rates ?? []).filter(({ jumps }) => jumps);
    const extras = [...(edges?.[index] ?? []), ...steps.flatMap(({ from }) => [from - UNDER_STEP * band.volume, from])];
    const key = JSON.stringify([set, extras]);
    all.push(key === previousKey ? all[index - 1] : levelsWithin(set, extras, lattice, band.volume));
    previousKey = key;
  });
  return all;
}
