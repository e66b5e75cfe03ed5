import { STOCK_TOLERANCE } from '../../../contracts/storage/stock-sets';
import { clamp } from '../../../math/interpolation';
import type { StorageProblem } from './problem';

/** The stocks `offset + n × step`, for each offset and every whole n. */
export interface Lattice {
  step: number;
  /** Rising, and within a step of each other. */
  offsets: number[];
  /** In place of the offsets, one for each index of the band. */
  anchors?: number[];
  /** True if the value is linear between neighbouring stocks, so that nothing is lost to interpolation. */
  exact: boolean;
  /** The levels that a day of a period may have, in all its members together. */
  mostStates: number;
}

/** How finely an engine wants its stock levels over a term of a year, unless the case fixes their number. */
export interface Resolution {
  /** An exact lattice is taken if it has no more levels than this. */
  mostExact: number;
  /** Otherwise about this many, */
  wanted: number;
  /** or fewer, if each level would have so many others within a day's reach that a day has more moves than this. */
  mostMoves: number;
  mostStates: number;
}

/** Periods that cover more days than this get fewer levels, which bounds their time and memory. */
const FULL_FAMILY_DAYS = 1100;

function commonStep(amounts: Iterable<number>, slack: number): number {
  let step = 0;
  for (let amount of amounts) {
    while (amount > slack) [step, amount] = [amount, Math.abs(step - Math.round(step / amount) * amount)];
  }
  return step;
}

function residues(stocks: number[], step: number, slack: number): number[] {
  const all = stocks.map((stock) => (stock + slack) % step).sort((a, b) => a - b);
  return all.filter((residue, index) => index === 0 || residue - all[index - 1] > slack).map((each) => each - slack);
}

/**
 * With rates that do not slope, the value bends only at stocks a whole number of moves from a limit. If the rates
 * share a step, those form a lattice.
 */
function sharedLattice({ schedule, band }: StorageProblem, width: number): Omit<Lattice, 'mostStates'> | undefined {
  const rates = new Set<number>();
  const limits = new Set([schedule.terminal.target]);
  let ratcheted = false;
  for (const [index, day] of schedule.days.entries()) {
    for (const row of day.rates) {
      if (row.injectionSlope !== 0 || row.withdrawalSlope !== 0) return undefined;
      rates.add(day.injectionShare * row.injection).add(day.withdrawalShare * row.withdrawal);
      if (row.jumps) limits.add(row.from);
      ratcheted ||= row.jumps;
    }
    if (day.min.stock >= band.min[index + 1]) limits.add(day.min.stock);
    if (day.max.stock <= band.max[index + 1]) limits.add(day.max.stock);
  }
  for (const { floor, ceiling, wanted } of band.periods) {
    for (const change of [floor?.change, ceiling?.change, wanted.low, wanted.high]) rates.add(Math.abs(change ?? 0));
  }
  const slack = 10 * STOCK_TOLERANCE * band.volume;
  const step =
    commonStep(
      [...rates].filter((rate) => rate < band.volume),
      slack,
    ) || band.volume;
  if (step < width / 1e5) return undefined;
  return { step, offsets: residues([...limits], step, slack), exact: !ratcheted };
}

/** A step near the given one on which full-rate moves land as nearly as possible, as interpolation blurs the value. */
export function fittingStep(rates: number[], near: number): number {
  const blur = (step: number): number =>
    rates.reduce((sum, rate) => sum + ((rate / step) % 1) * (1 - ((rate / step) % 1)) * step * step, 0);
  const steps = [near];
  for (const rate of rates) {
    const most = Math.min(1.5 * (rate / near), rate / near + 1);
    for (let parts = Math.max(1, Math.ceil(Math.max(0.8 * (rate / near), most - 20))); parts <= most; parts++) {
      steps.push(rate / parts);
    }
  }
  return steps.reduce((best, step) => (blur(step) < blur(best) - 1e-9 * near * near ? step : best));
}

function plainLattice(
  problem: StorageProblem,
  resolution: Resolution,
  fixedLevels?: number,
): Omit<Lattice, 'mostStates'> {
  const { band } = problem;
  const { width, injection, withdrawal } = problem.flows;
  if (width <= STOCK_TOLERANCE * band.volume) return { step: band.volume, offsets: [0], exact: true };
  if (fixedLevels !== undefined) {
    const floor = band.min[band.max.findIndex((high, index) => high - band.min[index] === width)];
    return { step: width / (fixedLevels - 1), offsets: [floor], exact: false };
  }
  // A short term can afford more in the same time.
  const brevity = clamp(365 / problem.schedule.days.length, 1, 3);
  const affordable = Math.sqrt((brevity * resolution.mostMoves * width) / Math.min(width, injection + withdrawal));
  const wanted = Math.min(brevity * resolution.wanted, affordable);
  const shared = sharedLattice(problem, width);
  const sharedLevels = shared ? (shared.offsets.length * width) / shared.step : Infinity;
  if (shared && sharedLevels < Math.min(resolution.mostExact, 2 * affordable)) {
    return shared.exact ? shared : { ...shared, step: shared.step / Math.ceil(wanted / sharedLevels) };
  }
  return { step: fittingStep([injection, withdrawal], width / wanted), offsets: [0], exact: false };
}

/** `fixedLevels` is the case's own number of levels, for the engine that the case chose. */
export function chooseLattice(problem: StorageProblem, resolution: Resolution, fixedLevels?: number): Lattice {
  const periodDays = problem.band.periods.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  const mostStates = resolution.mostStates * Math.min(1, Math.sqrt(FULL_FAMILY_DAYS / periodDays));
  return { ...plainLattice(problem, resolution, fixedLevels), mostStates };
}
