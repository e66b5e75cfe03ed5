import type { Day } from '../../../../case/days';
import { BLOCK } from '../../../../kernels/build/kernels';
import { roundUp, type Address } from '../../../../kernels/heap';
import { clamp } from '../../../../math/interpolation';
import { mean, standardDeviation } from '../../../../math/statistics';
import { partOf, type EngineContext } from '../../../context';
import { placePaths } from '../../../paths';
import { ForwardPass } from '../../problem/forward-pass';
import { chooseLattice, type Resolution } from '../../problem/lattice';
import { placeStorage, type PlacedStorage } from '../../problem/placed';
import type { StorageProblem } from '../../problem/problem';
import { fittedContinuation, type StorageSolution } from '../../problem/solution';
import { placeBases, type Bases } from './basis';
import { trainPolicy } from './train';

const RESOLUTION: Resolution = { mostExact: 201, wanted: 100, mostMoves: 10_000 };
const DEFAULT_TRAINING_PATHS = 16_384;
/** The share of the work that is done when the policy is fitted. */
const TRAINED = 0.6;

// Unless the case fixes the paths, a first batch of fresh ones shows how many bring the error down to the target.
const FIRST_BATCH = 24_576;
const TARGET_ERROR = 0.004;
/** Bounds the time spent on a value near zero, whose relative error is beyond reach. */
const MOST_PATH_DAYS = 1e8;
const MOST_FRESH_PATHS = 500_000;

function pathsForTarget(samples: Float64Array, most: number): number {
  const needed = (standardDeviation(samples) / (TARGET_ERROR * mean(samples))) ** 2;
  return Math.min(most, roundUp(Math.max(samples.length, needed || 0), BLOCK));
}

interface Policy {
  placed: PlacedStorage;
  bases: Bases;
  trainingPaths: number;
  /** The paths that it has not seen. */
  fresh: Address;
}

function fitPolicy(context: EngineContext, problem: StorageProblem): Policy {
  const { heap } = context.machine;
  const { settings } = problem;
  const trainingPaths = settings.trainingPaths ?? settings.paths ?? DEFAULT_TRAINING_PATHS;
  const placed = placeStorage(heap, problem, chooseLattice(problem, RESOLUTION, settings.inventoryLevels));
  const { training, fresh } = placePaths(heap, problem.process);
  const bases = placeBases(heap, problem, placed, trainingPaths);
  trainPolicy(context, problem, placed, bases, training, trainingPaths);
  return { placed, bases, trainingPaths, fresh };
}

/**
 * What the fitted policy really earns on each of `count` fresh paths, in money. Contracts with one model, seed and
 * `from` meet the same prices on each path, so their cash can be added path by path.
 */
export function cashOnSharedPaths(
  context: EngineContext,
  problem: StorageProblem,
  from: Day,
  count: number,
): Float64Array {
  const { heap } = context.machine;
  return heap.scoped(() => {
    const { placed, bases } = fitPolicy(partOf(context, 0, TRAINED), problem);
    const { fresh } = placePaths(heap, { ...problem.process, from });
    const pass = new ForwardPass(partOf(context, TRAINED, 1), problem, placed, fresh, { bases: bases.array }, count);
    return pass
      .extendTo(count)
      .cash()
      .map((cash) => cash * problem.moneyScale);
  });
}

/** Fits a policy on one set of paths and values it on another, so the estimate is never biased high. */
export function solveLsmc(context: EngineContext, problem: StorageProblem): StorageSolution {
  const { machine } = context;
  const given = problem.settings.paths;
  const { placed, bases, trainingPaths, fresh } = fitPolicy(partOf(context, 0, TRAINED), problem);
  const most = given ?? roundUp(clamp(MOST_PATH_DAYS / placed.days.length, FIRST_BATCH, MOST_FRESH_PATHS), BLOCK);
  const pass = new ForwardPass(context, problem, placed, fresh, { bases: bases.array }, most);

  pass.extendTo(given ?? FIRST_BATCH, partOf(context, TRAINED, given ? 1 : 0.8));
  if (!given) pass.extendTo(pathsForTarget(pass.controlledCash(), most), partOf(context, 0.8, 1));

  const samples = pass.controlledCash();
  return {
    value: mean(samples),
    samples,
    trainingPaths,
    inventoryLevels: placed.mostLevels,
    behaviour: () => ({ pass, continuation: fittedContinuation(machine, problem, placed, bases.addresses) }),
  };
}
