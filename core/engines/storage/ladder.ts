import { STOCK_TOLERANCE } from '../../contracts/storage/stock-sets';
import type { Machine } from '../../kernels/machine';
import { clamp } from '../../math/interpolation';
import type { Rung, Triggers } from '../results';
import { type PlannedContinuation } from './methods/intrinsic/plan';
import { choicesFrom, closingValue, type StockState, priceMove, type PricedMove } from './problem/outlook';
import type { StorageProblem } from './problem/problem';

/** A rung this many times the forward price comes from a penalty, not from any price that could be met. */
const PLAUSIBLE_MULTIPLE = 10;
/**
 * The least part move, and the clearance kept under a ratchet step so that a rounded nomination still lands under it:
 * the smaller of these shares of the store and of the day's reach.
 */
const LEAST_MOVE = { ofStore: 1e-3, ofReach: 0.05 };
/** A move to the very edge of the reach, such as the last of the gas, may be this share of that. */
const LEAST_REMAINDER = 0.1;
/** Under this share of the store even a forced move is rounding. */
const DUST = 1e-6;
/** A rung must gain this share of the worth of a day's reach over its neighbours, so more levels add no clutter. */
const LEAST_GAIN = 5e-5;
/** The same share that wins a tie, and that keeps the winner's rung wider than rounding. */
const TIE_BONUS = 1e-9;

/** A closing stock, whose cash and continuation value come to slope × spot + fixed. */
interface Choice extends Pick<PricedMove, 'slope' | 'fixed'> {
  closing: number;
}

const worth = ({ slope, fixed }: Choice, spot: number): number => slope * spot + fixed;
const crossing = (low: Choice, high: Choice): number => (low.fixed - high.fixed) / (high.slope - low.slope);
const differ = (low: Choice, high: Choice): boolean => high.slope - low.slope > STOCK_TOLERANCE;

function bestAt(choices: Choice[], spot: number): Choice {
  return choices.reduce((best, choice) => (worth(choice, spot) > worth(best, spot) ? choice : best));
}

/** Holding, both edges of the reach and the `wanted` stocks, each moved as little as makes it a real nomination. */
function closingsToTry(
  { schedule, band }: StorageProblem,
  date: number,
  stock: number,
  { lowest, highest }: Pick<PricedMove, 'lowest' | 'highest'>,
  wanted: number[],
): number[] {
  const least = Math.min(LEAST_MOVE.ofStore, LEAST_MOVE.ofReach * (highest - lowest));
  const steps = (schedule.days.at(date + 1)?.rates ?? []).filter(({ jumps }) => jumps);
  const practical = (closing: number): number => {
    const step = steps.map(({ from }) => from / band.volume).find((from) => from - closing > STOCK_TOLERANCE);
    const change = Math.min(closing, (step ?? Infinity) - least) - stock;
    return stock + Math.sign(change) * Math.max(Math.abs(change), least);
  };
  const inside = (closing: number, low: number, high: number): boolean =>
    closing >= low - STOCK_TOLERANCE && closing <= high + STOCK_TOLERANCE;
  const feasible = (closing: number): boolean =>
    inside(closing, lowest, highest) &&
    band.sets[date + 1].some(({ low, high }) => inside(closing, low / band.volume, high / band.volume));

  const moves = (closing: number, size: number): boolean => Math.abs(closing - stock) > size;
  const edges = [lowest, highest].filter((edge) => moves(edge, Math.max(DUST, LEAST_REMAINDER * least)));
  const parts = wanted.filter((closing) => feasible(closing) && moves(closing, STOCK_TOLERANCE));
  const closings = [stock, ...edges, ...parts.map(practical)].filter(feasible);
  return closings.length > 0 ? closings : parts.length > 0 ? parts : [clamp(stock, lowest, highest)];
}

/** The choices that are best somewhere between two others, by enough to matter. Holding needs no margin. */
function between(low: Choice, high: Choice, choices: Choice[], hold: Choice | undefined, margin: number): Choice[] {
  const inner = choices.filter((choice) => differ(low, choice) && differ(choice, high));
  const spot = crossing(low, high);
  const gain = (choice: Choice): number => worth(choice, spot) - worth(low, spot);
  const best = bestAt([low, ...inner], spot);
  if (gain(best) <= margin) return hold && inner.includes(hold) && gain(hold) > 0 ? [hold] : [];
  return [...between(low, best, inner, hold, margin), best, ...between(best, high, inner, hold, margin)];
}

/**
 * The best move at each spot price from a morning's state, with the rest of the curve
 * held still. Each move's worth is a straight line in the spot price, and the ladder is their upper envelope.
 */
export function ladderOn(
  machine: Machine,
  problem: StorageProblem,
  { placed, valuesOn, plan }: PlannedContinuation,
  date: number,
  state: StockState,
): Rung[] {
  const { stock } = state;
  const spot = problem.process.forward[date];
  const reach = choicesFrom(machine, placed, date, state);
  const width = reach.highest - reach.lowest;
  const opening = date > 0 ? plan?.[date - 1] : stock;
  const planned = plan && opening !== undefined && Math.abs(opening - stock) <= DUST ? [plan[date]] : [];
  // The last day's moves are priced with the terminal amount, which moves with the spot price.
  const values = date < placed.days.length - 1 ? valuesOn(date) : machine.heap.zeroed(8 * placed.widest);
  const valueOf = closingValue(machine, placed, date, state, values);
  const choices = closingsToTry(problem, date, stock, reach, [...planned, ...reach.stocks]).map((closing): Choice => {
    const { slope, fixed } = priceMove(machine, placed.days[date], stock, closing);
    return { closing, slope, fixed: fixed + valueOf(closing) };
  });

  const hold = choices.find(({ closing }) => closing === stock);
  if (hold) hold.fixed += TIE_BONUS * width;
  for (const closing of planned) {
    // A plan is polished on finer levels than these, so its own move is the best at the forward price.
    const distance = (choice: Choice): number => Math.abs(choice.closing - closing);
    const own = choices.reduce((nearest, choice) => (distance(choice) < distance(nearest) ? choice : nearest));
    own.fixed += worth(bestAt(choices, spot), spot) - worth(own, spot) + TIE_BONUS * width;
  }

  const floor = spot > 0 ? 0 : Math.floor((spot - 1) * problem.priceScale) / problem.priceScale;
  const ceiling = PLAUSIBLE_MULTIPLE * Math.max(1, spot);
  const [first, here, last] = [floor + DUST * (spot - floor), spot, ceiling].map((price) => bestAt(choices, price));
  const margin = LEAST_GAIN * width;
  const rungs = [
    ...(differ(first, here) ? [first, ...between(first, here, choices, hold, margin)] : []),
    here,
    ...(differ(here, last) ? [...between(here, last, choices, hold, margin), last] : []),
  ];
  return rungs.map((choice, index) => {
    const change = Math.abs(choice.closing - stock) > DUST ? choice.closing - stock : 0;
    return {
      fromPrice: problem.priceScale * (index > 0 ? crossing(rungs[index - 1], choice) : floor),
      volume: Number((change * problem.band.volume).toPrecision(10)),
    };
  });
}

export function volumeAt(ladder: Rung[], spot: number): number {
  return (ladder.findLast(({ fromPrice }) => fromPrice <= spot) ?? ladder[0]).volume;
}

export function triggersOf(ladder: Rung[]): Triggers {
  /** The price from which every rung passes the test, if no rung before it does. */
  const onset = (test: (rung: Rung) => boolean): number | null => {
    const index = ladder.findIndex(test);
    return index > 0 && ladder.slice(index).every(test) ? ladder[index].fromPrice : null;
  };
  return { injectBelow: onset(({ volume }) => volume <= 0), withdrawAbove: onset(({ volume }) => volume < 0) };
}
