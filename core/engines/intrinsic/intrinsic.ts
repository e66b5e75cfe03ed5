import { resolveModel } from '../../models/spot-model';
import type { EngineContext } from '../context';
import { placePaths } from '../paths';
import { ForwardPass } from '../storage/forward-pass';
import type { Resolution } from '../storage/lattice';
import { placeStorage } from '../storage/placed';
import type { StorageProblem } from '../storage/problem';
import type { Behaviour, Continuation, StorageSolution } from '../storage/solution';

const RESOLUTION: Resolution = { mostExact: 2001, wanted: 1000, mostMoves: 40_000 };

export interface IntrinsicSolution extends StorageSolution {
  /** Each day's closing stock. */
  plan: Float64Array;
  continuation: Continuation;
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
  const { heap, kernels } = context.machine;
  const placed = placeStorage(heap, problem, RESOLUTION, fixedLevels);
  const { dayArray, widest } = placed;
  const dateCount = placed.days.length;
  const values = heap.reserve(8 * dateCount * widest);
  const plan = heap.reserve(8 * dateCount);
  for (let date = dateCount - 1; date >= 0; date--) {
    context.progress('Finding the intrinsic schedule', 1 - (date + 1) / dateCount);
    kernels.intrinsicValues(dayArray, date, values, widest);
  }
  const value = kernels.intrinsicPlan(dayArray, dateCount, values, widest, plan);
  const continuation: Continuation = { placed, valuesOn: (date) => values + 8 * date * widest };

  const behaviour = (part: EngineContext): Behaviour => {
    const model = resolveModel({ factors: [{ type: 'gaussian', k: 0, sigma: 0 }] });
    const curve = placePaths(heap, { ...problem.process, model }).fresh;
    return { continuation, pass: new ForwardPass(part, problem, placed, curve, { plans: plan }, 1).extendTo(1) };
  };
  return { value, inventoryLevels: placed.mostLevels, plan: heap.f64(plan, dateCount), continuation, behaviour };
}
