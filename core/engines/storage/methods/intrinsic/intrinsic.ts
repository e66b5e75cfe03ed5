import { ProblemError } from '../../../../case/problem';
import { feasibleBand } from '../../../../contracts/storage/band';
import type { ScheduleDay } from '../../../../contracts/storage/schedule';
import type { Address } from '../../../../kernels/heap';
import { partOf, type EngineContext } from '../../../context';
import { chooseLattice, type Lattice, type Resolution } from '../../problem/lattice';
import { placeStorage, type PlacedStorage } from '../../problem/placed';
import type { StorageProblem } from '../../problem/problem';
import { meanFlows, planDeltas, type PlannedContinuation, type PlannedSolution } from './plan';

const RESOLUTION: Resolution = { mostExact: 2001, wanted: 700, mostMoves: 20_000, mostStates: 2500 };
/** Where the levels are not exact, the schedule is polished on steps this many times finer, in turn, */
const REFINEMENTS = [4, 32];
/** within this many of those steps on either side of it. */
const CORRIDOR = 16;
/** A family's members lie further apart than levels do: its corridor starts wider, on these shares of the band. */
const WITH_PERIODS = { steps: [1 / 128, 1 / 512, 1 / 2048, 1 / 16_384], corridor: 6 };

export interface IntrinsicSolution extends PlannedSolution {
  /** Each day's closing stock. */
  plan: Float64Array;
  continuation: PlannedContinuation;
}

interface Plan {
  value: number;
  closings: Float64Array;
  placed: PlacedStorage;
  /** f64[date][widest]. */
  values: Address;
}

function bestPlan(context: EngineContext, problem: StorageProblem, lattice: Lattice): Plan {
  const { heap, kernels } = context.machine;
  const placed = placeStorage(heap, problem, lattice);
  const { dayArray, widest } = placed;
  const dateCount = placed.days.length;
  const values = heap.reserve(8 * dateCount * widest);
  const closings = heap.reserve(8 * dateCount);
  for (let date = dateCount - 1; date >= 0; date--) {
    context.progress('Finding the intrinsic schedule', 1 - (date + 1) / dateCount);
    kernels.intrinsicValues(dayArray, date, values, widest);
  }
  const value = kernels.intrinsicPlan(dayArray, dateCount, values, widest, closings);
  return { value, closings: heap.f64(closings, dateCount).slice(), placed, values };
}

/** The best plan in a narrow corridor around a given one, on levels that move with it. */
function bestPlanNear(
  context: EngineContext,
  problem: StorageProblem,
  closings: Float64Array,
  step: number,
): Plan | undefined {
  const reach = step * (problem.band.periods.length > 0 ? WITH_PERIODS.corridor : CORRIDOR);
  const anchors = [problem.schedule.openingStock, ...closings.map((stock) => stock * problem.band.volume)];
  const { band } = problem;
  // A corridor's own band may hold stocks that the periods' band has given up.
  const edge = (side: 'min' | 'max', day: ScheduleDay, date: number): number =>
    band.periods.length > 0 ? band[side][date + 1] : day[side].stock;
  const days = problem.schedule.days.map((day, date) => ({
    ...day,
    min: { ...day.min, stock: Math.max(edge('min', day, date), anchors[date + 1] - reach) },
    max: { ...day.max, stock: Math.min(edge('max', day, date), anchors[date + 1] + reach) },
  }));
  const schedule = { ...problem.schedule, days };
  try {
    const narrowed = { ...problem, schedule, band: feasibleBand(schedule) };
    return bestPlan(context, narrowed, { step, offsets: [], anchors, exact: false, mostStates: RESOLUTION.mostStates });
  } catch (error) {
    // A period gives up the stocks beyond a ratchet's gap, which in a corridor can be all of them.
    if (error instanceof ProblemError && error.problem.field?.startsWith('contract.periodLimits')) return undefined;
    throw error;
  }
}

/** The steps on which a plan is polished in turn. */
function finerSteps({ band, flows }: StorageProblem, lattice: Lattice, placed: PlacedStorage): number[] {
  if (lattice.exact && placed.wholeFamilies) return [];
  if (band.periods.length > 0) return WITH_PERIODS.steps.map((share) => share * (flows.width || band.volume));
  return REFINEMENTS.map((finer) => lattice.step / finer);
}

/**
 * The best schedule on today's curve, by backward induction. The value is the cash of the schedule that it finds, so
 * it can always be locked in, whatever the levels.
 */
export function solveIntrinsic(
  context: EngineContext,
  problem: StorageProblem,
  fixedLevels?: number,
): IntrinsicSolution {
  const { heap } = context.machine;
  const lattice = chooseLattice(problem, RESOLUTION, fixedLevels);
  const { placed, values, ...first } = bestPlan(context, problem, lattice);
  let { value, closings } = first;
  for (const step of fixedLevels === undefined ? finerSteps(problem, lattice, placed) : []) {
    const near = heap.scoped(() => bestPlanNear(partOf(context, 1, 1), problem, closings, step));
    if (near && near.value > value) ({ value, closings } = near);
  }
  const valuesOn = (date: number): Address => values + 8 * date * placed.widest;
  const continuation = { placed, valuesOn, plan: closings };
  const conduct: PlannedSolution['conduct'] = () => {
    const deltas = planDeltas(context.machine, problem, continuation);
    const { schedule, band, process } = problem;
    const stocks = [schedule.openingStock / band.volume, ...closings];
    const flows = deltas.map((delta, date) => ({
      ...meanFlows(
        [stocks[date]],
        [stocks[date + 1]],
        [process.forward[date]],
        schedule.days[date].firmSale / band.volume,
      ),
      delta,
    }));
    return { continuation, flows, stockQuantile: (date) => closings[date], cash: Float64Array.of(value) };
  };
  return { value, inventoryLevels: placed.mostLevels, plan: closings, continuation, conduct };
}

/** The same problem on other forward prices, given in the case's units. They may have any sign. */
export function onCurve(problem: StorageProblem, forward: Float64Array): StorageProblem {
  const process = { ...problem.process, forward: forward.map((price) => price / problem.priceScale) };
  return { ...problem, forward, process };
}
