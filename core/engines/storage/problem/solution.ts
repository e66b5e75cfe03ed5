import { BLOCK } from '../../../kernels/build/kernels';
import type { Address } from '../../../kernels/heap';
import type { Machine } from '../../../kernels/machine';
import { drift, jointMoments } from '../../../models/joint-law';
import type { EngineContext } from '../../context';
import { snapshotBytes } from '../../paths';
import type { ForwardPass } from './forward-pass';
import type { PlacedStorage } from './placed';
import type { StorageProblem } from './problem';

/** A policy's continuation values when the spot price is at the curve's. */
export interface Continuation {
  placed: PlacedStorage;
  /** f64[level] at the date's close, valid until the next call. */
  valuesOn(date: number): Address;
}

/** How a policy behaves. */
export interface Behaviour {
  pass: ForwardPass;
  continuation: Continuation;
}

/** What every storage engine returns, in the problem's scales. It lives in the heap scope that it was made in. */
export interface StorageSolution {
  value: number;
  /** One for each path, with the value as their mean; none for a method that does not simulate. */
  samples?: Float64Array;
  trainingPaths?: number;
  inventoryLevels: number;
  /** Costs nothing until it is called, so that a what-if need not pay for it. */
  behaviour(context: EngineContext): Behaviour;
}

/** The likeliest factors, were they Gaussian, at which the day's spot price equals its forward price. */
function stateAtForward({ process }: StorageProblem, date: number): number[] {
  const { model, discounting, days } = process;
  const years = discounting.yearsTo(days[date]);
  const loadings = model.loadings(days[date]);
  const excess = -drift(model, loadings, years) - jointMoments(model, loadings, years).mean;
  const pulls = model.factors.map((factor, index) => loadings[index] * factor.cumulant(2, years));
  const total = pulls.reduce((sum, pull, index) => sum + pull * loadings[index], 0);
  return model.factors.map(
    (factor, index) => factor.cumulant(1, years) + (total > 0 ? (excess * pulls[index]) / total : 0),
  );
}

export function fittedContinuation(
  { heap, kernels }: Machine,
  problem: StorageProblem,
  placed: PlacedStorage,
  bases: Address[],
): Continuation {
  const { model } = problem.process;
  const snapshot = heap.zeroed(snapshotBytes(problem.process));
  const values = heap.reserve(8 * (placed.widest + 4));
  const valuesOn = (date: number): Address => {
    const states = heap.f32(snapshot, snapshotBytes(problem.process) / 4);
    stateAtForward(problem, date).forEach((state, factor) => (states[factor * BLOCK] = state));
    kernels.continuationAt(placed.days[date], bases[date], model.factors.length, snapshot, values);
    return values;
  };
  return { placed, valuesOn };
}
