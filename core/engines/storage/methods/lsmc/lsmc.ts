import { BLOCK } from '../../../../kernels/build/kernels';
import { roundUp } from '../../../../kernels/heap';
import { clamp } from '../../../../math/interpolation';
import { mean, standardDeviation } from '../../../../math/statistics';
import { partOf, type EngineContext } from '../../../context';
import { placePaths } from '../../../paths';
import { ForwardPass } from '../../problem/forward-pass';
import { chooseLattice, type Resolution } from '../../problem/lattice';
import { placeStorage } from '../../problem/placed';
import type { StorageProblem } from '../../problem/problem';
import { fittedContinuation, type StorageSolution } from '../../problem/solution';
import { placeBases } from './basis';
import { trainPolicy } from './train';

const RESOLUTION: Resolution = { mostExact: 201, wanted: 100, mostMoves: 10_000 };
const DEFAULT_TRAINING_PATHS = 16_384;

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

/** Fits a policy on one set of paths and values it on another, so the estimate is never biased high. */
export function solveLsmc(context: EngineContext, problem: StorageProblem): StorageSolution {
  const { machine } = context;
  const { heap } = machine;
  const { paths: given, inventoryLevels } = problem.settings;
  const trainingPaths = given ?? DEFAULT_TRAINING_PATHS;
  const placed = placeStorage(heap, problem, chooseLattice(problem, RESOLUTION, inventoryLevels));
  const paths = placePaths(heap, problem.process);
  const bases = placeBases(heap, problem, placed, trainingPaths);
  const most = given ?? roundUp(clamp(MOST_PATH_DAYS / placed.days.length, FIRST_BATCH, MOST_FRESH_PATHS), BLOCK);
  const pass = new ForwardPass(context, problem, placed, paths.fresh, { bases: bases.array }, most);

  const trained = 0.6;
  trainPolicy(partOf(context, 0, trained), problem, placed, bases, paths.training, trainingPaths);
  pass.extendTo(given ?? FIRST_BATCH, partOf(context, trained, given ? 1 : 0.8));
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
