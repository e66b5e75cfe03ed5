/**
 * Within a period the value also depends on the stock at which it opened. So it is held for a family: a member for each
 * of some opening stocks, with only the levels which that one can reach. The kernels see a day's members end to end.
 */
import type { SchedulePeriod } from '../../../contracts/periods';
import { leadingToChange, rangesFrom, type BoundedPeriod } from '../../../contracts/storage/period-band';
import { STOCK_TOLERANCE, UNDER_STEP } from '../../../contracts/storage/stock-sets';
import { clamp } from '../../../math/interpolation';
import { fittingStep, type Lattice } from './lattice';
import { levelsWithin, ratchetSteps, type StockLevels } from './levels';
import type { StorageProblem } from './problem';

/** Values are interpolated between members once a period, and between levels daily, so members may lie further apart. */
const STEPS_BETWEEN_MEMBERS = 2;
const MOST_MEMBER_LEVELS = 200;
/** Off an exact lattice, part moves end on about this many of the levels within reach. */
const PART_MOVES = 10;

export interface Family {
  period: SchedulePeriod;
  /** From the period's opening, where each level is a member, to the eve of its last day. */
  levels: StockLevels[];
  mostMoves: number;
  whole: boolean;
}

/** One member's levels at the close of each day but the last. */
function memberLevels(
  { schedule }: StorageProblem,
  bounded: BoundedPeriod,
  opened: number,
  lattice: Lattice,
): StockLevels[] {
  const { period, volume } = bounded;
  // A dear penalty bends the value sharply at the stocks from which it can only just be avoided.
  const safe = period.penalty > 0 ? leadingToChange(bounded, opened, period.wanted) : [];
  return rangesFrom(bounded, opened)
    .slice(1, -1)
    .map((range, at) => {
      const index = period.first + at + 1;
      const bends = safe.length > 0 ? [safe[at + 1].low, safe[at + 1].high] : [];
      const extras = [...bends, ...ratchetSteps(schedule.days[index], volume)].sort((a, b) => a - b);
      const offsets = lattice.anchors ? [lattice.anchors[index]] : lattice.exact ? lattice.offsets : [opened];
      return levelsWithin([range], extras, { ...lattice, offsets }, volume);
    });
}

function endToEnd(members: StockLevels[]): StockLevels {
  const starts = [0];
  for (const { stocks } of members) starts.push(starts[starts.length - 1] + stocks.length);
  const stocks = new Float64Array(starts[members.length]);
  members.forEach((member, at) => stocks.set(member.stocks, starts[at]));
  const landmarks = members.flatMap((member, at) => member.landmarks.map((level) => starts[at] + level));
  return { stocks, starts, landmarks, gaps: [] };
}

/** The members' lattice: the problem's own if that is exact and not too fine, or else one that suits their width. */
function memberLattice(
  { flows, band }: StorageProblem,
  lattice: Lattice,
  width: number,
  openingWidth: number,
): Lattice {
  const { mostStates } = lattice;
  const even = Math.sqrt((STEPS_BETWEEN_MEMBERS * mostStates * width) / openingWidth);
  const wanted = clamp(even, 4, Math.min(MOST_MEMBER_LEVELS, mostStates / 2));
  if (lattice.anchors || width <= UNDER_STEP * band.volume) return lattice;
  if (lattice.exact && (lattice.offsets.length * width) / lattice.step <= 2 * wanted) return lattice;
  const rates = [flows.injection, flows.withdrawal].filter((rate) => rate > 0);
  const near = rates.reduce((step, rate) => (rate < step && rate > width / wanted / 2 ? rate : step), width / wanted);
  return { ...lattice, step: fittingStep(rates, near), exact: false };
}

/** About `count` of the levels, with both ends, and the stocks at which a limit of the period meets one of the stock. */
function thinned({ period, limits, volume }: BoundedPeriod, { stocks }: StockLevels, count: number): number[] {
  const last = stocks.length - 1;
  const spread = Array.from({ length: count }, (_, at) => stocks[Math.round((at * last) / (count - 1))]);
  const { low, high } = limits[period.last + 1];
  const changes = [period.floor?.change, period.ceiling?.change, period.wanted.low, period.wanted.high];
  const corners = changes.flatMap((change = Infinity) => [(low - change) / volume, (high - change) / volume]);
  return [...spread, ...corners.filter((stock) => stock > stocks[0] && stock < stocks[last])]
    .sort((a, b) => a - b)
    .filter((stock, at, all) => at === 0 || stock - all[at - 1] > 10 * STOCK_TOLERANCE);
}

/** `plain` are the levels at the period's opening, among which the members' opening stocks are chosen. */
export function familyOf(
  problem: StorageProblem,
  period: SchedulePeriod,
  plain: StockLevels,
  lattice: Lattice,
): Family {
  const { schedule, band } = problem;
  const { volume } = band;
  const limits = band.min.map((low, index) => ({ low, high: band.max[index] }));
  const bounded = { period, days: schedule.days, limits, volume };
  const { low, high } = limits[period.first];
  const probes = [low, (low + high) / 2, high];
  const width = Math.max(
    ...probes.flatMap((opened) => rangesFrom(bounded, opened).map((each) => each.high - each.low)),
  );
  const own = memberLattice(problem, lattice, width, schedule.stockIsFree ? 0 : high - low);
  const sizes = probes.flatMap((opened) =>
    memberLevels(problem, bounded, opened, own).map(({ stocks }) => stocks.length),
  );
  const affordable = Math.max(2, Math.floor(lattice.mostStates / Math.max(1, ...sizes)));
  const count = schedule.stockIsFree ? 2 : affordable;
  const all = plain.stocks.length <= count;
  const openings = all ? plain : { stocks: Float64Array.from(thinned(bounded, plain, count)), gaps: [], landmarks: [] };

  const members = Array.from(openings.stocks, (stock) => memberLevels(problem, bounded, stock * volume, own));
  const later = members[0].map((_, at) => endToEnd(members.map((member) => member[at])));
  const mostMoves = own.exact || own.anchors ? 10 * MOST_MEMBER_LEVELS : PART_MOVES;
  return { period, levels: [openings, ...later], mostMoves, whole: all && own === lattice };
}
